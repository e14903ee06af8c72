"""--group-by against a dict, in memory and through its temporary file."""

import json
import resource
from pathlib import Path
from random import Random

import pytest
from processes import failure
from reading import BY_ORDER, read, written
from transactions import marks_of, transactions_of

from parasol_cli import ParasolError
from parasol_cli.readers.formats import groups

HEADER = ["order", "till", "product"]
SAVED = {
    "a.csv": lambda rows: written([HEADER, *rows]),
    "a.jsonl": lambda rows: "".join(
        json.dumps(dict(zip(HEADER, row, strict=True))) + "\n" for row in rows
    ),
}


def order_lines(orders):
    return "order,product\n" + "".join(f"{order},{product}\n" for order, product in orders)


@pytest.mark.parametrize("name", SAVED)
@pytest.mark.parametrize("memory", [1, 300, 20_000, 1 << 20])
def test_fuzz_groups_come_whole_and_in_order_of_appearance(name, memory, monkeypatch):
    monkeypatch.setattr(groups, "SORTING_MEMORY", memory)
    random = Random(memory)
    products = ["tea", "jam", "", "é", 'a,"b"', "long" * 1500, *map(str, range(9))]
    for keys in (1, 7, 400):
        rows = [
            [str(random.randrange(keys)), random.choice(["", "1", "11"]), random.choice(products)]
            for _ in range(600)
        ]
        baskets = {}
        for order, till, product in rows:
            baskets.setdefault((order, till), set()).update([product] if product else [])
        options = {"group_by": ("order", "till"), "item": "product"}
        assert transactions_of(name, SAVED[name](rows), **options) == list(baskets.values())
        sides = [int("tea" in basket) for basket in baskets.values()]
        assert marks_of(name, where=("product=tea",), **options) == sides


def test_keys_that_share_a_hash_stay_apart():
    # So many keys have several pairs with one 32-bit hash.
    orders = range(200_000)
    data = order_lines((order, f"{side}{order % 999}") for side in "ab" for order in orders)
    found = transactions_of("a.csv", data, **BY_ORDER)
    assert found == [{f"a{order % 999}", f"b{order % 999}"} for order in orders]


def test_sorted_remembers_the_last_100_000_groups():
    def returning_after(count):
        return order_lines((order, "tea") for order in [*range(-5, count), 0])

    assert read("a.csv", returning_after(100_001), sorted=True, **BY_ORDER)[0].n == 100_007
    with pytest.raises(ParasolError, match="line 100007: group '0' comes back"):
        read("a.csv", returning_after(100_000), sorted=True, **BY_ORDER)


def test_a_full_disk_is_one_line_and_leaves_nothing(monkeypatch):
    Path("a.csv").write_text(order_lines((order, "tea" * 30) for order in range(60_000)))
    Path("scratch").mkdir()
    monkeypatch.setenv("TMPDIR", "scratch")
    message = failure(
        *("query", "a.csv", "--group-by", "order", "--item", "product"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20)),
    )
    assert "cannot group the rows in scratch (File too large); point TMPDIR" in message
    assert list(Path("scratch").iterdir()) == []
