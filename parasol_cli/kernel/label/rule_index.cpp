#include "label/rule_index.hpp"

namespace parasol {

RuleIndex::RuleIndex(const std::vector<std::vector<std::string_view>>& rules)
    : first_empty_rule_(rules.size()) {
    std::vector<std::size_t> uses;
    for (const auto& rule : rules) {
        for (const std::string_view name : rule) {
            const Item item = names_.intern(name);
            uses.resize(names_.size());
            ++uses[item];
        }
    }
    rules_led_by_.resize(names_.size());
    for (std::size_t place = 0; place < rules.size(); ++place) {
        for (const std::string_view name : rules[place]) rules_.push(names_.find(name));
        const std::span<Item> items = rules_.open_list();
        std::ranges::sort(items, {}, [&](Item item) { return uses[item]; });
        if (items.empty()) {
            first_empty_rule_ = std::min(first_empty_rule_, place);
        } else {
            rules_led_by_[items.front()].push_back(place);
        }
        rules_.close_list();
    }
}

std::vector<std::size_t> RuleIndex::first_rules(const Dictionary& names,
                                                const ItemLists& transactions) const {
    std::vector<Item> numbers(names.size());
    for (Item item = 0; item < numbers.size(); ++item) numbers[item] = names_.find(names[item]);

    std::vector<std::size_t> firsts(transactions.size(), first_empty_rule_);
    std::vector<std::size_t> last_row(names_.size(), transactions.size());
    std::vector<Item> known;
    for (std::size_t row = 0; row < transactions.size(); ++row) {
        known.clear();
        for (const Item item : transactions[row]) {
            if (numbers[item] == no_item) continue;
            known.push_back(numbers[item]);
            last_row[numbers[item]] = row;
        }
        const auto is_held = [&](Item item) { return last_row[item] == row; };
        for (const Item item : known) {
            for (const std::size_t rule : rules_led_by_[item]) {
                if (rule >= firsts[row]) break;
                if (std::ranges::all_of(rules_[rule], is_held)) firsts[row] = rule;
            }
        }
    }
    return firsts;
}

}  // namespace parasol
