#include "recipe/condition.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <utility>

namespace parasol {
namespace {

std::optional<std::int64_t> parse_whole(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return value;
}

// Apple's from_chars takes no double, and strtod expects the locale's decimal point. So strtod gets
// the digits alone, and an exponent that makes up for the point.
std::optional<double> parse_decimal(std::string_view text) {
    constexpr std::int64_t largest_exponent = 1'000'000'000;
    const std::size_t mantissa_size = std::min(text.find_first_of("eE"), text.size());
    auto exponent = mantissa_size < text.size() ? parse_whole(text.substr(mantissa_size + 1)) : 0;
    if (!exponent) return std::nullopt;
    exponent = std::clamp(*exponent, -largest_exponent, largest_exponent);

    const bool has_sign = text.starts_with('-') || text.starts_with('+');
    std::string digits;
    bool is_past_point = false;
    for (const char byte : text.substr(has_sign, mantissa_size - has_sign)) {
        if (byte >= '0' && byte <= '9') {
            digits.push_back(byte);
            *exponent -= is_past_point;
        } else if (byte != '.' || std::exchange(is_past_point, true)) {
            return std::nullopt;
        }
    }
    if (digits.empty()) return std::nullopt;
    digits.append("e").append(std::to_string(*exponent));
    const double size = std::strtod(digits.c_str(), nullptr);
    return text.starts_with('-') ? -size : size;
}

}  // namespace

std::optional<Number> Number::parse(std::string_view text) {
    if (const auto whole = parse_whole(text)) return Number{static_cast<double>(*whole), whole};
    if (const auto value = parse_decimal(text)) return Number{*value, std::nullopt};
    return std::nullopt;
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
