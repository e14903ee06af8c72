#include "recipe/condition.hpp"

#include <charconv>
#include <cmath>

namespace parasol {
namespace {

template <typename Value>
std::optional<Value> parse_all(std::string_view text) {
    Value value;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return value;
}

}  // namespace

std::optional<Number> Number::parse(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    if (const auto whole = parse_all<std::int64_t>(text))
        return Number{static_cast<double>(*whole), whole};
    const auto value = parse_all<double>(text);
    if (!value || !std::isfinite(*value)) return std::nullopt;
    return Number{*value, std::nullopt};
}

bool Condition::passes(std::string_view value) const {
    if (test == Test::matches) return pattern.occurs_in(value);
    return test == Test::equals ? value == text : !value.empty();
}

bool Condition::passes(const Number& value) const {
    const std::partial_ordering order =
        value.whole && number.whole ? *value.whole <=> *number.whole : value.value <=> number.value;
    if (order == 0) return test == Test::at_most || test == Test::at_least;
    return (order < 0) == (test == Test::below || test == Test::at_most);
}

}  // namespace parasol
