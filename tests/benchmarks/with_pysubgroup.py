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

    class Likelihood(pysubgroup.StandardQF):
        """The measure that `explain` ranks by, with the bound that lets the search prune."""

        def evaluate(self, subgroup, target, data, statistics=None):
            size, matching = self.ensure_statistics(subgroup, target, data, statistics)
            return self.of(matching, size)

        def optimistic_estimate(self, subgroup, target, data, statistics=None):
            _, matching = self.ensure_statistics(subgroup, target, data, statistics)
            return self.of(matching, matching)

        def of(self, matching, size):
            n, all_matching = self.dataset_statistics
            is_higher = matching * n > all_matching * size
            return log_likelihood_ratio(matching, size, all_matching, n) if is_higher else 0

    path, column, value, *ignored = sys.argv[1:]
    table = pandas.read_csv(path, na_values=" ", dtype={column: str})
    task = pysubgroup.SubgroupDiscoveryTask(
        table,
        pysubgroup.BinaryTarget(column, value),
        pysubgroup.create_selectors(table, ignore=[column, *ignored], intervals_only=False),
        qf=Likelihood(1),
        result_set_size=10,
        depth=3,
    )
    print(max(quality for quality, *_ in pysubgroup.DFS().execute(task).results))
