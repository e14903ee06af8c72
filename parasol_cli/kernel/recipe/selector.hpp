// Decides whether records meet a recipe's conditions, and counts those that do.
#pragma once

#include "recipe/field_roles.hpp"

namespace parasol {

class Selector {
public:
    explicit Selector(const Recipe& recipe);
    Selector(const Selector&) = delete;
    // Adds the counts to the recipe's findings.
    ~Selector();

    bool needs_fields() const { return needs_fields_; }
    // Shows it one item of the next record.
    void see(const FieldRole& role, std::string_view item) {
        for (const std::size_t condition : role.conditions) test(condition, role.value_of(item));
    }
    // Ends the record, and says whether it meets every condition.
    bool selects(std::string_view line);

private:
    struct Progress {
        bool has_passed = false;  // in this record
        bool has_seen_number = false;
    };

    void test(std::size_t place, std::string_view value);

    const Recipe& recipe_;
    const bool needs_fields_;
    // One for each condition.
    std::vector<Progress> progress_;
    std::size_t records_ = 0;
    std::size_t selected_ = 0;
};

}  // namespace parasol
