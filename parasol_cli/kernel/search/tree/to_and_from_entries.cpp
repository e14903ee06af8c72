// Builds a weeping tree from a summary's entries, and lists them again.
#include <numeric>

#include "query/superset_index.hpp"
#include "search/tree/weeping_tree.hpp"

namespace parasol {
namespace {

std::vector<std::size_t> rows_longest_first(const Entries& entries) {
    std::vector<std::size_t> rows(entries.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::ranges::stable_sort(rows, std::greater<>(),
                             [&](std::size_t row) { return entries.sets[row].size(); });
    return rows;
}

}  // namespace

// Each entry goes to the end of the left-most chain of its supersets, which are all in place.
void WeepingTree::restore(const Entries& entries, const Cancel& cancel) {
    // The vocabulary is empty, so it numbers the items as the entries do.
    std::vector<Item> all_items;
    for (const auto name : list_names(entries.names)) all_items.push_back(vocabulary_.use(name));

    // The root has too many children to try them one by one.
    SupersetIndex top_level(all_items.size());
    const auto first_superset_under = [&](NodeId parent, Items set) -> Link* {
        std::vector<Link>& children = nodes_[parent].children;
        Link* first = nullptr;
        if (parent == Nodes::root) {
            top_level.for_each(set, 0, [&](std::size_t place) {
                first = &children[place];
                return true;
            });
            return first;
        }
        const Signature signature(set);
        for (Link& child : children) {
            if (child.signature.may_contain(signature) &&
                std::ranges::includes(nodes_[child.node].items, set)) {
                return &child;
            }
        }
        return nullptr;
    };

    for (const std::size_t row : rows_longest_first(entries)) {
        cancel.check();
        const Items set = entries.sets[row];
        NodeId parent = Nodes::root;
        Count parent_upper = 0;
        while (Link* superset = first_superset_under(parent, set)) {
            ++superset->descendants;
            parent = superset->node;
            parent_upper += superset->above_parent;
        }
        if (parent == Nodes::root) top_level.add(set);
        const auto [lower, upper] = entries.bounds[row];
        attach(parent, set, upper - parent_upper, upper - lower);
    }
    vocabulary_.release(all_items);
}

Entries WeepingTree::entries(const Cancel& cancel) const {
    struct Parent {
        NodeId node;
        Count upper;
    };
    BoundedSets found;
    std::vector<Parent> waiting{{Nodes::root, 0}};
    while (!waiting.empty()) {
        const Parent parent = waiting.back();
        waiting.pop_back();
        for (const Link& link : nodes_[parent.node].children) {
            const Node& node = nodes_[link.node];
            const Count upper = parent.upper + link.above_parent;
            found.append(node.items, {upper - node.error, upper});
            waiting.push_back({link.node, upper});
        }
    }
    return canonical(std::move(found), vocabulary_.names(), cancel);
}

}  // namespace parasol
