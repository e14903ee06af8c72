"""Prints the highest log-likelihood ratio among pysubgroup's groups of up to three conditions.

    python with_pysubgroup.py TABLE COLUMN VALUE [IGNORED_COLUMN...]

pysubgroup needs numpy 1, so this may have to run in an environment of its own.
"""

import math
import sys


def log_likelihood_ratio(matching: int, size: int, all_matching: int, n: int) -> float:
    def fit(part: int, whole: int) -> float:
        return sum(count * math.log(count / whole) for count in (part, whole - part) if count)

    return fit(matching, size) + fit(all_matching - matching, n - size) - fit(all_matching, n)


if __name__ == "__main__":
    import pandas
    import pysubgroup

    path, column, value, *ignored = sys.argv[1:]
    table = pandas.read_csv(path, na_values=" ", dtype={column: str})
    is_match = table[column] == value
    task = pysubgroup.SubgroupDiscoveryTask(
        table,
        pysubgroup.BinaryTarget(column, value),
        pysubgroup.create_selectors(table, ignore=[column, *ignored], intervals_only=False),
        # With a = 0.5 it ranks by the binomial test, which is the nearest to the ratio.
        qf=pysubgroup.StandardQF(0.5),
        result_set_size=100,
        depth=3,
    )
    groups = (group.covers(table) for _, group, _ in pysubgroup.DFS().execute(task).results)
    counts = ((is_match[rows].sum(), rows.sum(), is_match.sum(), len(table)) for rows in groups)
    print(max(log_likelihood_ratio(*one) for one in counts))
