// Items that are in exactly the same rows act as one, so the search needs only one of each class.
// This is what makes a line of a million words, or a long user-agent string, cheap.
#pragma once

#include "search/row_table.hpp"

namespace parasol {

// Leaves one item of each class in a table without guards, and labels it with the class's number.
// Returns the old labels of each class's members.
ItemLists merge_item_classes(Table& table);

// Removes the items whose value is at or below the threshold from a table without guards.
void drop_items_up_to(Table& table, Count threshold);

// Sets of classes as sets of their members.
ItemLists spell_out(const ItemLists& sets, const ItemLists& classes);

}  // namespace parasol
