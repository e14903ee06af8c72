#include "search/intersection.hpp"

#include "search/top_k.hpp"

namespace parasol {

NewSummary add_one_transaction(OldSummary old, const Block& block, Pruning pruning,
                               const Cancel& cancel) {
    const Entries& entries = old.entries;
    std::vector<std::string_view> names = list_names(entries.names);
    std::vector<Item> transaction;
    for (const Item item : block.transactions()[0]) {
        const Item known = entries.names.find(block.names()[item]);
        transaction.push_back(known != no_item ? known : static_cast<Item>(names.size()));
        if (known == no_item) names.push_back(block.names()[item]);
    }
    std::ranges::sort(transaction);
    std::vector<char> in_transaction(names.size());
    for (const Item item : transaction) in_transaction[item] = true;

    BoundedSets unchanged;
    BoundedSets raised;
    Dictionary counted;
    // Entries come highest first, so the first to yield a set has that set's bounds.
    const auto count_once = [&](Items set, Bounds bounds) {
        const std::size_t sets_before = counted.size();
        const std::string_view key(reinterpret_cast<const char*>(set.data()), set.size_bytes());
        if (!set.empty() && counted.intern(key) == sets_before) {
            raised.append(set, {bounds.lower + 1, bounds.upper + 1});
        }
    };
    std::vector<Item> common;
    for (std::size_t row = 0; row < entries.size(); ++row) {
        cancel.check();
        common.clear();
        for (const Item item : entries.sets[row]) {
            if (in_transaction[item]) common.push_back(item);
        }
        count_once(common, entries.bounds[row]);
        const bool is_inside = common.size() == entries.sets[row].size();
        if (!is_inside) unchanged.append(entries.sets[row], entries.bounds[row]);
    }
    count_once(transaction, {0, old.delta});

    TopK top_k(pruning.k, std::max(old.delta, pruning.floor));
    top_k.add(unchanged, old.delta);
    top_k.add(raised, old.delta);
    return {canonical(top_k.finish(), names, cancel), top_k.largest_dropped()};
}

}  // namespace parasol
