"""Time stamps and the items that a condition names are never explanations; all others may be."""

import pytest
from brute_force import mine

from parasol_cli import explain
from parasol_cli.answers.explain.named_items import NamedItems
from parasol_cli.answers.explain.time_stamps import TimeStamps
from parasol_cli.state.settings import InputSettings

STAMPS = """10:05:03|10:05|9:05:03,123|2026-03-01|2026-03-01T10:05:03.120Z|2026-03-01T10|2026/03/01
17/06/09|01.03.2026|[17/May/2015:10:05:03|+0000]|2005-06-03-15.42.50.675872|2026-03|20260301T100503
seen=2026-03-01 10:05:03+01:00|seen=Sun, 01 Mar 2026 10:05:03 GMT|seen=Mar 1, 2026|Time=9:58 AM
order_date=20260301|@timestamp=1|event.createdAt=1772359503123
time=1772359503"""
OTHERS = """10.0.0.1|1.2.3|00:11:22:33:44:55|host:8080|/blog/2015/05/17/post|404|May|sun|120301
1772359503|account=1772359503|response_time=350|time=12ms|release=2026.03.01|year=1995|4.2
api_version=2023-10-16|requests_per_hour=5|date_format=iso|holiday=yes|status=500|fe80::1:20
hour=3|Day=Sun|hour_of_day=7|tenure_month=6"""


def listed(text):
    return text.replace("\n", "|").split("|")


def test_stamps_are_told_from_other_items():
    is_stamp = TimeStamps([], InputSettings())
    assert [item for item in listed(STAMPS) if not is_stamp(item)] == []
    assert [item for item in listed(OTHERS) if is_stamp(item)] == []


@pytest.mark.parametrize(
    ("yesterday", "today"),
    [
        ("Nov 30 23:10:00", "Dec 1 08:15:00"),
        ("[Sun Dec 04 04:47:44 2005]", "[Mon Jan 02 04:47:45 2006]"),
        ("081109 203615", "081110 103000"),
        ("[10.30 16:49:06]", "[10.31 09:00:00]"),
        ("3/1/2026 9:58:00 AM", "3/2/2026 1:00:00 PM"),
        ("1117838570 2005.06.03", "1117938570 2005.06.04"),
    ],
)
def test_two_days_of_words_differ_only_in_their_messages(yesterday, today):
    old = mine([f"{yesterday} all is well".split()] * 200)
    new = mine([f"{today} all is well".split()] * 150 + [f"{today} disk full".split()] * 50)
    for only in (None, "new"):
        assert [row.items for row in explain(old, new, only=only)] == [(b"disk", b"full")]


@pytest.mark.parametrize(
    ("condition", "named", "others"),
    [
        ("status>=500", "status=503|Status=200", "status_text=bad|code=503"),
        ("~error", "error|level=error|errors:", "warning|level=info"),
        ("~Failed password", "Failed|password", "for|root"),
        (r"~ 5\d\d ", "500|status=503", "404|15000"),
        (r'~" 5\d\d \d+', "503", "404|GET"),
        (r"!~^\s", "", "at|x=1"),
        (r'~"level":\s*"warn"', "level=warn", "level=info"),
        ("~(?i)timeout|refused", "Timeout|refused.", "i|connection"),
        (r"~user \S+ left", "user|left", "alice"),
        ("msg~disk full", "disk|full", "on|host=a"),
    ],
)
def test_what_a_condition_names(condition, named, others):
    is_named = NamedItems([condition], InputSettings(format="jsonl", message="msg"))
    assert [item for item in filter(None, listed(named)) if not is_named(item)] == []
    assert [item for item in listed(others) if is_named(item)] == []
