#include "recipe/selector.hpp"

namespace parasol {

Selector::Selector(const Recipe& recipe)
    : recipe_(recipe),
      needs_fields_(std::ranges::any_of(
          recipe.conditions, [](const Condition& one) { return one.field.has_value(); })),
      progress_(recipe.conditions.size()) {}

Selector::~Selector() {
    Findings& findings = recipe_.findings;
    const std::lock_guard lock(recipe_.findings_mutex);
    findings.records += records_;
    findings.selected += selected_;
    for (std::size_t place = 0; place < progress_.size(); ++place)
        findings.has_seen_number[place] |= progress_[place].has_seen_number;
}

void Selector::test(std::size_t place, std::string_view value) {
    const Condition& condition = recipe_.conditions[place];
    Progress& progress = progress_[place];
    if (progress.has_passed) return;
    if (!condition.compares_numbers()) {
        progress.has_passed = condition.passes(value);
    } else if (const auto number = Number::parse(value)) {
        progress.has_seen_number = true;
        progress.has_passed = condition.passes(*number);
    }
}

bool Selector::selects(std::string_view line) {
    if (line.ends_with('\r')) line.remove_suffix(1);
    bool holds = true;
    for (std::size_t place = 0; place < progress_.size(); ++place) {
        const Condition& condition = recipe_.conditions[place];
        if (holds && !condition.field) test(place, line);
        holds &= std::exchange(progress_[place].has_passed, false) != condition.is_negated;
    }
    ++records_;
    selected_ += holds;
    return holds;
}

}  // namespace parasol
