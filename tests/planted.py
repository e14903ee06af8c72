"""Synthetic requests whose failures have known causes."""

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
