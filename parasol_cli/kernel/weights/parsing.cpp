#include "weights/parsing.hpp"

#include <charconv>

namespace parasol {
namespace {

constexpr std::size_t most_bytes_shown = 40;

// Nothing but digits, and at most most_count.
std::optional<Count> parse_digits(std::string_view text) {
    Count value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool is_whole_text = error == std::errc() && end == text.data() + text.size();
    return is_whole_text && value <= most_count ? std::optional(value) : std::nullopt;
}

// Moves the point among the digits, since a double would round large weights.
std::optional<Count> parse_decimal(std::string_view text) {
    constexpr Count largest_exponent = 30;
    std::size_t exponent = 0;
    if (const std::size_t e = text.find_first_of("eE"); e != text.npos) {
        const auto found = parse_digits(text.substr(e + 1 + text.substr(e + 1).starts_with('+')));
        if (!found || *found > largest_exponent) return std::nullopt;
        exponent = *found;
        text = text.substr(0, e);
    }
    const std::size_t point = std::min(text.find('.'), text.size());
    if (point == 0) return std::nullopt;
    std::string fraction(text.substr(std::min(point + 1, text.size())));
    if (fraction.find_first_not_of('0', exponent) != fraction.npos) return std::nullopt;
    fraction.resize(exponent, '0');
    return parse_digits(std::string(text.substr(0, point)) + fraction);
}

}  // namespace

std::optional<Count> parse_weight(std::string_view text) {
    if (const auto weight = parse_digits(text)) return weight;
    return parse_decimal(text);
}

std::string why_no_weight(std::string_view text) {
    std::string cause = "is '";
    cause.append(text.substr(0, most_bytes_shown));
    return cause.append("', which is no whole number from 0 to 2^62");
}

}  // namespace parasol
