// Finds, for each transaction, the first of many rules whose items it holds.
#pragma once

#include "base/dictionary.hpp"

namespace parasol {

class RuleIndex {
public:
    explicit RuleIndex(const std::vector<std::vector<std::string_view>>& rules);

    std::size_t size() const { return rules_.size(); }
    // A rule's place for each transaction, or size() where none fits.
    std::vector<std::size_t> first_rules(const Dictionary& names,
                                         const ItemLists& transactions) const;

private:
    Dictionary names_;
    // Each with its rarest item first, which is the most likely to be missing.
    ItemLists rules_;
    // For each item, the rules that have it first, in their order.
    std::vector<std::vector<std::size_t>> rules_led_by_;
    std::size_t first_empty_rule_;
};

}  // namespace parasol
