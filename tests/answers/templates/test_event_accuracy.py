"""Events of public logs are grouped as their statements or labels say, and keep their ids."""

import statistics
from pathlib import Path

import pytest


@pytest.fixture
def labelled_logs(shared_data, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    import labelled_logs

    return labelled_logs


def test_logs_that_name_their_statements(labelled_logs):
    for name in labelled_logs.NAMED_STATEMENTS:
        scores = labelled_logs.scores(labelled_logs.labelled(name))
        assert min(scores.accuracy, scores.f1) >= 0.85, name
        assert scores.ids_kept >= 0.95, name


def test_loghub(labelled_logs):
    each = [labelled_logs.scores(labelled_logs.labelled(name)) for name in labelled_logs.SYSTEMS]
    assert statistics.mean(scores.accuracy for scores in each) >= 0.97
    assert min(scores.ids_kept for scores in each) >= 0.95
