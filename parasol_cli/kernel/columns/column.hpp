// What each column of a table is for. readers/formats/columns.py decides that.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "base/dictionary.hpp"

namespace parasol {

struct Column {
    // What its items start with: "city=", or "" for bare ones. Without it, there are no items.
    std::optional<std::string> prefix;
    // Whether a cell says yes or no, as in a matrix. The prefix is then the whole item.
    bool is_flag = false;
    // What starts the field that a recipe may test, where the items will not do for that.
    std::optional<std::string> field_prefix;
    // What may separate the elements of a cell, if the column holds lists.
    std::optional<std::string> separators;
    // Under --group-by: its place in the key, and whether it holds the groups' items.
    std::optional<std::size_t> key_place;
    bool has_members = false;

    bool is_used() const { return prefix || field_prefix || key_place || has_members; }
};

// Remembers what the cells of a matrix mean, since few differ and only Python knows all languages.
class FlagMeanings {
public:
    // Yes, no, or nothing for a cell that means neither.
    using Meaning = std::optional<bool>;

    explicit FlagMeanings(std::function<Meaning(std::string_view)> ask) : ask_(std::move(ask)) {}

    Meaning of(std::string_view cell) {
        // Most matrices have two values, which are quicker to compare than to hash.
        for (Item first = 0; first < std::min<std::size_t>(cells_.size(), 2); ++first) {
            if (cells_[first] == cell) return meanings_[first];
        }
        if (const Item known = cells_.find(cell); known != no_item) return meanings_[known];
        if (cells_.total_bytes() > most_bytes) {
            cells_ = {};
            meanings_.clear();
        }
        meanings_.push_back(ask_(cell));
        cells_.intern(cell);
        return meanings_.back();
    }

private:
    static constexpr std::size_t most_bytes = 256 << 10;

    std::function<Meaning(std::string_view)> ask_;
    Dictionary cells_;
    std::vector<Meaning> meanings_;
};

}  // namespace parasol
