// Says what a recipe does with a field. Each name is worked out once.
#pragma once

#include <deque>

#include "recipe/recipe.hpp"

namespace parasol {

struct FieldRole {
    // What the field's items start with: "name=", or all of an item that has no value.
    std::string prefix;
    bool is_item = false;
    // Replaces the prefix, where --columns spells the name differently.
    std::optional<std::string> new_prefix;
    bool is_message = false;
    bool is_weight = false;
    // Places among the recipe's conditions.
    std::vector<std::size_t> conditions;

    std::string_view value_of(std::string_view item) const { return item.substr(prefix.size()); }
};

class FieldRoles {
public:
    explicit FieldRoles(const Recipe& recipe);

    // `place` is the item's in its record. The record before most likely had the same field there.
    const FieldRole& of(std::string_view item, std::size_t place) {
        if (place >= latest_.size()) latest_.resize(place + 1);
        const FieldRole*& role = latest_[place];
        if (!role || !item.starts_with(role->prefix) || !role->prefix.ends_with('='))
            role = &look_up(item);
        return *role;
    }

private:
    const FieldRole& look_up(std::string_view item);
    std::string_view prefix_of(std::string_view item) const;
    FieldRole work_out(std::string_view prefix) const;
    void pick_column(FieldRole& role, std::string_view name) const;
    // The name itself, and then each object that it is nested in, the nearest first.
    std::vector<std::string_view> names_around(std::string_view name) const;
    std::string folded(std::string_view name) const;
    void note_present(const std::string& field) const;

    const Recipe& recipe_;
    // A table's header may have "=" in a name.
    std::vector<std::string_view> names_with_equals_;
    Dictionary prefixes_;
    std::deque<FieldRole> roles_;
    std::vector<const FieldRole*> latest_;
};

}  // namespace parasol
