// One --where condition.
#pragma once

#include <optional>

#include "recipe/text_pattern.hpp"

namespace parasol {

// A decimal number. Whole ones stay exact, since ids and nanoseconds outgrow a double.
struct Number {
    double value = 0;
    std::optional<std::int64_t> whole;

    static std::optional<Number> parse(std::string_view text);
};

struct Condition {
    enum class Test { has_value, equals, matches, below, at_most, above, at_least };

    // With its case folded. Without one, the test is of the whole line.
    std::optional<std::string> field;
    Test test = Test::has_value;
    // A condition holds if some value passes its test or, when negated, if none does.
    bool is_negated = false;
    std::string text;
    Number number;
    TextPattern pattern;

    bool compares_numbers() const { return test >= Test::below; }
    bool needs_python() const {
        return test == Test::matches && !pattern.is_needle_enough && pattern.automaton.empty();
    }
    bool passes(std::string_view value) const;
    bool passes(const Number& value) const;
};

}  // namespace parasol
