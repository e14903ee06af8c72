#include "base/entries.hpp"

#include <algorithm>

namespace parasol {
namespace {

// Sorts only what follows the part that is in order. That part is often most of it: a checkpoint's
// entries are sorted already, and so are the old names, which come before the new ones.
template <typename Value, typename Less>
void sort_past_sorted_start(std::vector<Value>& values, Less less) {
    const auto rest = std::ranges::is_sorted_until(values, less);
    std::sort(rest, values.end(), less);
    std::ranges::inplace_merge(values, rest, less);
}

// Fills `dictionary` with the names in use, in byte order, and returns each old item's number.
std::vector<Item> number_by_name(const ItemLists& sets, std::span<const std::string_view> names,
                                 Dictionary& dictionary) {
    std::vector<Item> numbers(names.size(), no_item);
    for (const Item item : sets.all_items()) {
        if (item >= names.size()) throw std::invalid_argument("an item number is out of range");
        numbers[item] = 0;
    }
    std::vector<Item> used;
    for (Item item = 0; item < numbers.size(); ++item) {
        if (numbers[item] != no_item) used.push_back(item);
    }
    sort_past_sorted_start(used, [&](Item a, Item b) { return names[a] < names[b]; });
    for (const Item item : used) numbers[item] = dictionary.intern(names[item]);
    return numbers;
}

ItemLists renumbered(const ItemLists& sets, const std::vector<Item>& numbers,
                     const Cancel& cancel) {
    ItemLists result;
    result.reserve(sets.size(), sets.total_items());
    for (std::size_t row = 0; row < sets.size(); ++row) {
        cancel.check();
        for (const Item item : sets[row]) result.push(numbers[item]);
        const auto set = result.open_list();
        if (!std::ranges::is_sorted(set)) std::ranges::sort(set);
        if (set.empty()) throw std::invalid_argument("an entry has no items");
        if (std::ranges::adjacent_find(set) != set.end()) {
            throw std::invalid_argument("an entry repeats an item");
        }
        result.close_list();
    }
    return result;
}

}  // namespace

Entries canonical(BoundedSets found, std::span<const std::string_view> names,
                  const Cancel& cancel) {
    Entries entries;
    found.sets = renumbered(found.sets, number_by_name(found.sets, names, entries.names), cancel);

    struct Place {
        Bounds bounds;
        std::size_t row;
    };
    const auto comes_first = [&](const Place& a, const Place& b) {
        if (a.bounds.upper != b.bounds.upper) return a.bounds.upper > b.bounds.upper;
        if (a.bounds.lower != b.bounds.lower) return a.bounds.lower > b.bounds.lower;
        cancel.check();
        return std::ranges::lexicographical_compare(found.sets[a.row], found.sets[b.row]);
    };
    std::vector<Place> order(found.size());
    for (std::size_t row = 0; row < order.size(); ++row) order[row] = {found.bounds[row], row};
    sort_past_sorted_start(order, comes_first);

    entries.sets.reserve(found.size(), found.sets.total_items());
    entries.bounds.reserve(found.size());
    for (const Place& place : order) entries.append(found.sets[place.row], place.bounds);
    return entries;
}

Entries subset(const Entries& entries, std::span<const std::size_t> rows, const Cancel& cancel) {
    BoundedSets chosen;
    for (const std::size_t row : rows) {
        const Bounds bounds = entries.bounds.at(row);
        chosen.append(entries.sets[row], bounds);
    }
    return canonical(std::move(chosen), list_names(entries.names), cancel);
}

std::vector<std::string_view> list_names(const Dictionary& names) {
    std::vector<std::string_view> list(names.size());
    for (Item item = 0; item < list.size(); ++item) list[item] = names[item];
    return list;
}

}  // namespace parasol
