#include "search/item_classes.hpp"

#include <numeric>

namespace parasol {
namespace {

// Partition refinement: each row splits every class into the members that it holds and the rest.
// Returns each item's class, as a number from 0 to the number of items.
std::vector<Item> refine(const Table& table) {
    struct Class {
        std::uint32_t members = 0;
        std::uint32_t split_by = no_item;
        Item split_into = 0;
    };
    std::vector<Item> class_of(table.item_count);
    std::vector<Class> classes(table.item_count + 1);
    classes[0].members = static_cast<std::uint32_t>(table.item_count);
    std::vector<Item> unused(table.item_count);
    std::iota(unused.rbegin(), unused.rend(), 1);

    for (std::uint32_t row = 0; row < table.rows.size(); ++row) {
        for (const Item item : table.items(table.rows[row])) {
            Class& old = classes[class_of[item]];
            if (old.split_by != row) {
                if (old.members == 1) continue;
                old = {old.members, row, unused.back()};
                unused.pop_back();
                classes[old.split_into] = {};
            }
            if (--old.members == 0) unused.push_back(class_of[item]);
            class_of[item] = old.split_into;
            ++classes[old.split_into].members;
        }
    }
    return class_of;
}

// Renumbers the items of every row in place, and removes those without a number.
void renumber(Table& table, const std::vector<Item>& numbers) {
    std::size_t end = 0;
    for (Table::Row& row : table.rows) {
        const std::size_t start = end;
        for (const Item item : table.items(row)) {
            table.cells[end] = numbers[item];
            end += numbers[item] != no_item;
        }
        row.start = start;
        row.size = row.extensions = static_cast<std::uint32_t>(end - start);
    }
    table.cells.resize(end);
    std::erase_if(table.rows, [](const Table::Row& row) { return row.size == 0; });
}

}  // namespace

ItemLists merge_item_classes(Table& table) {
    const std::vector<Item> class_of = refine(table);
    std::vector<Item> numbers(table.item_count, no_item);
    // Chains each class's members, from its first item on.
    std::vector<Item> last_member(table.item_count + 1, no_item);
    std::vector<Item> next_member(table.item_count, no_item);
    std::vector<Item> firsts;
    for (Item item = 0; item < table.item_count; ++item) {
        Item& last = last_member[class_of[item]];
        if (last == no_item) {
            numbers[item] = static_cast<Item>(firsts.size());
            firsts.push_back(item);
        } else {
            next_member[last] = item;
        }
        last = item;
    }

    ItemLists classes;
    std::vector<Candidate> extensions;
    for (const Item first : firsts) {
        for (Item member = first; member != no_item; member = next_member[member]) {
            classes.push(table.extensions[member].item);
        }
        classes.close_list();
        extensions.push_back({numbers[first], table.extensions[first].bounds});
    }
    if (extensions.size() < table.item_count) renumber(table, numbers);
    table.item_count = extensions.size();
    table.extensions = std::move(extensions);
    return classes;
}

void drop_items_up_to(Table& table, Count threshold) {
    const auto is_dropped = [&](const Candidate& extension) {
        return extension.bounds.upper <= threshold;
    };
    if (std::erase_if(table.extensions, is_dropped) == 0) return;
    // The table is ordered by value, so the items that stay keep their numbers.
    std::vector<Item> numbers(table.item_count, no_item);
    table.item_count = table.extensions.size();
    std::iota(numbers.begin(), numbers.begin() + static_cast<std::ptrdiff_t>(table.item_count), 0);
    renumber(table, numbers);
}

ItemLists spell_out(const ItemLists& sets, const ItemLists& classes) {
    std::size_t total = 0;
    for (const Item label : sets.all_items()) total += classes[label].size();
    ItemLists spelled;
    spelled.reserve(sets.size(), total);
    for (std::size_t set = 0; set < sets.size(); ++set) {
        for (const Item label : sets[set]) {
            for (const Item member : classes[label]) spelled.push(member);
        }
        spelled.close_list();
    }
    return spelled;
}

}  // namespace parasol
