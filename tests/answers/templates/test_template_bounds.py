"""Every bound on a template holds for the lines that first-match labelling gives its id."""

import random
import re
from collections import Counter
from fractions import Fraction

import pytest
from templating import items_of, label, mined

from parasol_cli.answers.templates import Templates, bounds_of_words
from parasol_cli.errors import UsageError

NAMES = ["root", "ann", "bob", "cy", "dee", "eve", "flo", "gus", "hal", "ida", "n7", "a.b"]
FORMS = [
    "10:01 login for {} from {} ok",
    "10:01 login for {} from {} refused",
    "10:01 {} for {} from {} ok",
    "10:01 [{}] user {} sent 5 bytes to {}",
    "10:01 [{} pool] user {} sent 5 bytes (1 KB) to {}",
    "user={} file {}, {}",
    "{} {}",
    "{}",
    "",
]
FIELDS = ["level=info", "level=error", "zone=east", "zone=west"]
TYPED = [*FIELDS, "level=none", "root", "ann", "login", "ok", "for root", "user=bob", "absent"]


def records(rng, count):
    """Pairs of a message and its fields. Some have no message, and some no fields."""
    forms = rng.sample(FORMS, rng.randint(2, len(FORMS)))
    weights = [1 / rank ** rng.choice([0, 1, 2]) for rank in range(1, len(NAMES) + 1)]
    has_fields = rng.random() < 0.6
    for _ in range(count):
        message = rng.choice(forms).format(*rng.choices(NAMES, weights, k=3))
        fields = [rng.choice(FIELDS[:2]), *rng.sample(FIELDS[2:], rng.randint(0, 1))]
        if message or has_fields:
            yield message, fields * has_fields


def transaction(record):
    message, fields = record
    return [*items_of(message), *map(str.encode, fields)]


def has(record, typed):
    message, fields = record
    return typed in fields or bool(re.search(rf"\b{typed}\b", message))


def summarized(rng, some):
    rows = list(map(transaction, some))
    k = rng.choice([3, 10, 30, 100, 300, 10_000])
    options = {"eps": rng.choice([0, 0, Fraction(1, 50)]), "block": rng.choice([20, 1000])}
    cut = rng.randrange(len(rows) + 1)
    summary = mined(rows[:cut], k, **options)
    if rng.random() < 0.5:
        summary = mined(rows[cut:], k, resume=summary, **options)
    else:
        summary = summary.merge(mined(rows[cut:], k, **options))
    return summary.compress(rng.choice([None, 5])) if rng.random() < 0.3 else summary


def check(bounds, count, summary):
    assert 0 <= bounds[0] <= count <= bounds[1] <= summary.n
    assert summary.delta or bounds == (count, count)


@pytest.mark.parametrize("seed", range(50))
def test_bounds_hold_for_first_match_labels(seed):
    rng = random.Random(seed)
    both = list(records(rng, 300))
    some, others = both[:200], both[200:]
    summary, other_summary = summarized(rng, some), summarized(rng, others)
    for wanted_count, unwanted_count in [(0, 0), (1, 0), (0, 1), (2, 0), (1, 2)]:
        wanted, unwanted = rng.sample(TYPED, wanted_count), rng.sample(TYPED, unwanted_count)
        templates = Templates(
            summary, *(frozenset(map(str.encode, typed)) for typed in (wanted, unwanted))
        )
        counts, other_counts = (
            Counter(
                label(templates, transaction(record))
                for record in stream
                if all(has(record, typed) for typed in wanted)
                and not any(has(record, typed) for typed in unwanted)
            )
            for stream in (some, others)
        )
        for pattern in templates.patterns:
            check((pattern.lower, pattern.upper), counts[pattern.id], summary)
        ids = sorted({id_ for _, id_ in templates.rules})
        for chosen in [[], ids, rng.sample(ids, len(ids) // 2), *([id_] for id_ in ids)]:
            there = sum(other_counts[id_] for id_ in chosen)
            check(templates.bounds_in(chosen, other_summary), there, other_summary)
        for chosen in [[], ids, rng.sample(ids, len(ids) // 2)]:
            rest = counts.total() - sum(counts[id_] for id_ in chosen)
            check(templates.other(chosen), rest, summary)
        having = sum(all(has(record, typed) for typed in wanted) for record in some)
        check(bounds_of_words(summary, list(map(str.encode, wanted))), having, summary)


def test_bounds_stay_tight_when_the_values_of_a_variable_are_pruned():
    rng = random.Random(0)
    names = ["".join(rng.choices("ghijklmnop", k=8)) for _ in range(3000)]
    lines = [f"login for {name} from 10.0.0.1" for name in names + ["root"] * 500]
    lines += ["disk is full"] * 40
    rng.shuffle(lines)
    summary = mined(map(items_of, lines), 20, block=500)
    assert summary.delta > 0
    rows = [(one.text, one.lower, one.upper) for one in Templates(summary).patterns]
    assert rows == [("login for <*> from <*>", 3500, 3500), ("disk is full", 40, 40)]
    [with_root] = Templates(summary, frozenset({b"root"})).patterns
    assert (with_root.text, with_root.lower) == ("login for <*> from <*>", 500)


@pytest.mark.parametrize("typed", [b"404", b"/var/log", b"eth0", b" "])
def test_a_word_that_is_never_counted_is_refused(typed):
    with pytest.raises(UsageError, match=r"masks numbers|blank"):
        bounds_of_words(mined([items_of("GET /var/log 404")]), [typed])
