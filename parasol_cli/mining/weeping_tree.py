"""The weeping tree of section 6 of the paper, written to be read rather than to be fast.

Every node's descendants are subsets of it. Every other subset of it lies to its left.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction

Items = frozenset[bytes]


@dataclass(slots=True, eq=False)
class Node:
    items: Items
    lower: int
    upper: int
    children: list["Node"] = field(default_factory=list)

    def family(self) -> Iterator["Node"]:
        """This node and its descendants."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += node.children


class WeepingTree:
    def __init__(
        self,
        k: float,
        eps: Fraction,
        n: int = 0,
        delta: int = 0,
        entries: Iterable[tuple[Items, int, int]] = (),
    ) -> None:
        self.k, self.eps, self.n = k, eps, n
        # The root stands for every itemset outside the entries, so its bounds are 0 and delta.
        self._root = Node(frozenset(), 0, delta)
        self._nodes: dict[Items, Node] = {}
        # Nodes intersected with a transaction, and those that a scan of all entries would visit.
        self.visited = 0
        self.visitable = 0
        for entry in sorted(entries, key=lambda entry: -len(entry[0])):
            self._restore(Node(*entry))

    @property
    def delta(self) -> int:
        return self._root.upper

    def __len__(self) -> int:
        return len(self._nodes)

    def __iter__(self) -> Iterator[Node]:
        return iter(self._nodes.values())

    def add(self, transaction: Items) -> None:
        self.n += 1
        self.visitable += len(self)
        if transaction:
            self._intersect(transaction)
        self.prune()

    def _intersect(self, transaction: Items) -> None:
        """Algorithm 3, with a stack of its own because the tree can be deeper than Python's."""
        path = [(self._root, transaction, iter(self._root.children))]
        while path:
            node, mask, children = path[-1]
            for child in children:
                self.visited += 1
                common = child.items & mask
                if len(common) == len(mask):
                    # SUS: no subset of the mask lies further right, so this child is the last.
                    path[-1] = (node, mask, iter(()))
                if len(common) == len(child.items):
                    # DIS: the whole family is inside the transaction; no need to intersect.
                    for member in child.family():
                        member.lower += 1
                        member.upper += 1
                    if len(common) == len(mask):
                        break
                elif common:
                    # Masking: below the child, only the common items can matter.
                    path.append((child, common, iter(child.children)))
                    break
                # DUS: nothing in common with the child means nothing with its descendants.
            else:
                path.pop()
                if mask not in self._nodes:
                    self._attach(Node(mask, node.lower + 1, node.upper + 1), node)

    def prune(self) -> None:
        """Drop whole levels of minimum entries, which are always children of the root."""
        root = self._root
        floor = math.floor(self.eps * self.n)
        while root.children and (floor > self.delta or len(self) > self.k):
            lowest = min(child.upper for child in root.children)
            if lowest > floor and len(self) <= self.k:
                break
            root.upper = lowest
            kept = []
            for child in root.children:
                if child.upper == lowest:
                    del self._nodes[child.items]
                    kept += child.children
                else:
                    kept.append(child)
            root.children = kept

    def _restore(self, node: Node) -> None:
        """Put a node under the left-most chain of its supersets, which are all in place."""
        parent = self._root
        while superset := next((c for c in parent.children if node.items <= c.items), None):
            parent = superset
        self._attach(node, parent)

    def _attach(self, node: Node, parent: Node) -> None:
        parent.children.append(node)
        self._nodes[node.items] = node
