import time

import pytest

from parasol_cli.readers.times import zones


@pytest.fixture(autouse=True)
def machine_zone(monkeypatch):
    """Sets this process's zone, which is UTC to begin with."""

    def set_zone(name):
        monkeypatch.setenv("TZ", name)
        time.tzset()
        zones._readings.cache_clear()
        zones._names.cache_clear()

    set_zone("UTC")
    yield set_zone
    monkeypatch.undo()
    time.tzset()
    zones._readings.cache_clear()
