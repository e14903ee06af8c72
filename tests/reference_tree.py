"""The weeping tree of section 6 of the paper, written to be read rather than to be fast.

Every node's descendants are subsets of it. Every other subset of it lies to its left.
The kernel's tree must agree with this one on the entries, on delta and on the nodes visited.
"""

import math
from collections import Counter
from dataclasses import dataclass, field


@dataclass(eq=False)
class Node:
    items: frozenset
    lower: int
    upper: int
    children: list = field(default_factory=list)

    def family(self):
        """This node and its descendants."""
        return [self, *(member for child in self.children for member in child.family())]


class ReferenceTree:
    def __init__(self, start, k, eps):
        self.k, self.eps, self.n = k, eps, start.n
        # The root stands for every itemset outside the entries, so its bounds are 0 and delta.
        self.root = Node(frozenset(), 0, start.delta)
        self.nodes = {}
        self.visits = Counter()
        for lower, upper, items in sorted(start.itemsets(), key=lambda entry: -len(entry.items)):
            self.restore(Node(frozenset(items), lower, upper))

    @property
    def delta(self):
        return self.root.upper

    @property
    def entries(self):
        return {items: (node.lower, node.upper) for items, node in self.nodes.items()}

    def add(self, transaction):
        self.n += 1
        if transaction:
            self.update(self.root, transaction)
        self.prune()

    def update(self, node, mask):
        """The paper's Algorithm 3."""
        for place, child in enumerate(node.children):
            self.visits["visited"] += 1
            common = child.items & mask
            if common == child.items:
                # DIS: the whole family is inside the transaction, so nothing need be intersected.
                for member in child.family():
                    member.lower += 1
                    member.upper += 1
                self.spare("dis", child.children)
            elif common:
                # Masking: below the child, only the common items can matter.
                self.update(child, common)
            else:
                # DUS: nothing in common with the child means nothing with its descendants.
                self.spare("dus", child.children)
            if common == mask:
                # SUS: no subset of the mask lies further right.
                self.spare("sus", node.children[place + 1 :])
                break
        if mask not in self.nodes:
            self.attach(Node(mask, node.lower + 1, node.upper + 1), node)

    def spare(self, skip, subtrees):
        self.visits[f"spared_by_{skip}"] += sum(len(top.family()) for top in subtrees)

    def prune(self):
        """Drop whole levels of minimum entries, which are always children of the root."""
        root = self.root
        while root.children:
            lowest = min(child.upper for child in root.children)
            if lowest > math.floor(self.eps * self.n) and len(self.nodes) <= self.k:
                break
            root.upper = lowest
            kept = []
            for child in root.children:
                if child.upper == lowest:
                    del self.nodes[child.items]
                    kept += child.children
                else:
                    kept.append(child)
            root.children = kept

    def restore(self, node):
        """Put a node under the left-most chain of its supersets, which are all in place."""
        parent = self.root
        while superset := next((c for c in parent.children if node.items <= c.items), None):
            parent = superset
        self.attach(node, parent)

    def attach(self, node, parent):
        parent.children.append(node)
        self.nodes[node.items] = node
