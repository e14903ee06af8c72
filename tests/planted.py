"""Synthetic requests whose failures have known causes."""

import csv
from itertools import chain
from random import Random

COLUMNS = {"region": 12, "os": 5, "release": 8, "plan": 4, "browser": 6, "route": 20, "cache": 2}
# Each cause, and how often a request that has it fails.
CAUSES = {
    ("route=route7",): 0.25,
    ("os=os2", "release=release5"): 0.5,
    ("browser=browser1", "plan=plan3", "region=region4"): 0.8,
}


def requests(count, seed, causes=CAUSES):
    """Each request's fields, without its status, and whether it failed."""
    random = Random(seed)
    values = [[f"{name}={name}{i}" for i in range(size)] for name, size in COLUMNS.items()]
    for row in zip(*(random.choices(some, k=count) for some in values), strict=True):
        fields = {*row, "env=prod"}
        odds = max((p for cause, p in causes.items() if fields.issuperset(cause)), default=0.01)
        yield [*row, "env=prod"], random.random() < odds


def write_table(path, count, seed=0):
    with open(path, "w") as file:
        file.write(",".join([*COLUMNS, "env", "status"]) + "\n")
        for number, (fields, has_failed) in enumerate(requests(count, seed)):
            status = 500 + number % 4 if has_failed else 200
            file.write(",".join(field.partition("=")[2] for field in fields) + f",{status}\n")


NOISE_COLUMNS = 30
# The conditions of each cause in `wide_records`.
WIDE_CAUSES = [("batch=bad",), ("bmi>=30", "smoker=yes"), ("email=",)]


def wide_records(count, seed=0):
    """Causes among 30 columns of noise: a rare value, a cut beside a flag, a missing field."""
    random = Random(seed)
    noise = [
        lambda: random.choice("ab"),
        lambda: random.choice("abcdefg"),
        lambda: int(random.expovariate(0.01)),
    ]
    bad = set(random.sample(range(count), 60))
    for number in range(count):
        record = {f"c{column}": noise[column % 3]() for column in range(NOISE_COLUMNS)}
        record |= {
            "batch": "bad" if number in bad else random.choice("xyz"),
            "bmi": round(random.gauss(27, 4), 1),
            "smoker": "yes" if random.random() < 0.2 else "no",
            "email": f"u{number}@example.com" if random.random() < 0.97 else None,
        }
        is_at_risk = not record["email"] or (record["bmi"] >= 30 and record["smoker"] == "yes")
        odds = 1 if number in bad else 0.8 if is_at_risk else 0.2
        yield record | {"fail": "yes" if random.random() < odds else "no"}


def write_records(path, records):
    records = iter(records)
    first = next(records)
    with open(path, "w", newline="") as file:
        writer = csv.DictWriter(file, list(first), lineterminator="\n")
        writer.writeheader()
        writer.writerows(chain([first], records))
