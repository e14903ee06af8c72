"""Writes the synthetic files in this folder again: python sample-data/generate.py"""

import json
from collections.abc import Iterator
from pathlib import Path
from random import Random

FOLDER = Path(__file__).parent
MEALS = [
    ("pasta", "tomato sauce", "parmesan"),
    ("tortillas", "black beans", "salsa"),
    ("bread", "butter", "jam"),
    ("coffee", "oat milk"),
    ("crème fraîche", "smoked salmon", "bread"),
]
STAPLES = ["whole milk", "eggs", "bananas", "apples", "rice", "coffee", "bread", "yogurt"]


def log(hour: int, random: Random, burst: range = range(0)) -> Iterator[str]:
    """An hour of a server's log. During the burst, one address guesses root's password."""
    for line in range(1200):
        stamp = f"{hour:02}:{line // 20:02}:{line % 20 * 3:02}"
        host = f"198.51.100.{random.randrange(1, 250)}"
        user = random.choice(["backup", "deploy", "monitor"])
        page = random.choice(["/", "/", "/cart", "/search"])
        messages = {
            f"web GET {page} status=200 from {host}": 60,
            f"web GET /old-{random.randrange(99)} status=404 from {host}": 6,
            f"sshd Accepted publickey for {user} from {host}": 20,
            f"sshd Failed password for {user} from {host}": 3,
            f"cron Started job {random.choice(['rotate', 'sync'])}": 11,
        }
        [message] = random.choices(list(messages), list(messages.values()))
        if line in burst and random.random() < 0.9:
            message = "sshd Failed password for root from 203.0.113.7"
        yield f"{stamp} {message}"


def incident(random: Random) -> Iterator[str]:
    """Six hours of a shop. In the last, a new build uses up the database's connections."""
    deployed_at = 5 * 3600 + 600
    for second in range(0, 6 * 3600, 12):
        stamp = f"2026-03-01T{9 + second // 3600:02}:{second // 60 % 60:02}:{second % 60:02}Z"
        if second == deployed_at:
            yield f"{stamp} INFO deploy of build 72 finished"
        build = "72" if second >= deployed_at and random.random() < 0.6 else "71"
        request = random.choice(["GET /search", "GET /cart", "POST /checkout"])
        is_broken = (build, request) == ("72", "POST /checkout")
        status = 503 if random.random() < (0.9 if is_broken else 0.004) else 200
        served = f"INFO {request} status={status} pod=web-{random.randint(1, 3)} build={build}"
        messages = {
            served: 70,
            f"INFO user {random.randrange(900)} signed in from 192.0.2.{random.randrange(250)}": 18,
            f"INFO cache refreshed: {random.randrange(2000)} keys in {random.randrange(90)}ms": 9,
            f"WARN slow query took {random.randrange(800, 2000)}ms": 3,
        }
        [message] = random.choices(list(messages), list(messages.values()))
        if message == served and is_broken and status == 503:
            yield f"{stamp} ERROR db timeout after {random.randrange(5000, 5100)}ms: pool exhausted"
        yield f"{stamp} {message}"


def baskets(random: Random) -> Iterator[list[str]]:
    for _ in range(400):
        items = [item for item in random.choice(MEALS) if random.random() < 0.8]
        yield list(dict.fromkeys(items + random.sample(STAPLES, random.randint(1, 3))))


def requests(random: Random) -> Iterator[dict[str, str]]:
    """One release fails on one platform."""
    for _ in range(200):
        platform = random.choice(["android", "ios", "web"])
        release = random.choice(["4.1", "4.2"])
        fails = random.random() < (0.8 if (platform, release) == ("ios", "4.2") else 0.03)
        yield {
            "city": random.choice(["Zürich", "São Paulo", "Oslo"]),
            "platform": platform,
            "release": release,
            "result": "error" if fails else "ok",
        }


def write(name: str, lines: Iterator[str] | list[str]) -> None:
    (FOLDER / name).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


def main() -> None:
    write("quiet.log", log(9, Random(1)))
    write("burst.log", log(10, Random(2), burst=range(500, 900)))
    write("incident.log", incident(Random(5)))
    bought = list(baskets(Random(3)))
    write("baskets.csv", map(",".join, bought))
    rows = [f"{number},{item}" for number, items in enumerate(bought, 1) for item in items]
    write("orders.csv", ["order,product", *rows])
    records = list(requests(Random(4)))
    write("requests.csv", [",".join(records[0]), *(",".join(one.values()) for one in records)])
    write("requests.jsonl", (json.dumps(one, ensure_ascii=False) for one in records))


if __name__ == "__main__":
    main()
