#include "parse/time_format.hpp"

#include <algorithm>
#include <stdexcept>

#include "parse/time_scanner.hpp"

namespace parasol {
namespace {

constexpr std::string_view directives = "YymdeHIpMSfzZbBaAs%";

}  // namespace

bool equal_in_any_case(std::string_view a, std::string_view b) {
    return std::ranges::equal(
        a, b, [](char x, char y) { return x == y || (is_letter(x) && (x ^ y) == 0x20); });
}

TimeFormat::TimeFormat(std::string_view format) {
    std::string letters;
    for (std::size_t at = 0; at < format.size(); ++at) {
        if (format[at] != '%') {
            if (format[at] != ' ' || !format_.ends_with(' ')) format_ += format[at];
            continue;
        }
        const char letter = ++at < format.size() ? format[at] : '\0';
        letters += letter;
        if (letter == 'F' || letter == 'T') {
            format_ += letter == 'F' ? "%Y-%m-%d" : "%H:%M:%S";
        } else if (directives.find(letter) == directives.npos) {
            throw std::invalid_argument("it has a directive that parasol does not read");
        } else {
            // %z takes the space before it, since it may be absent.
            if (letter == 'z' && format_.ends_with(' ')) format_.pop_back();
            format_ += {'%', letter};
        }
    }
    const auto has = [&](const char* any) { return letters.find_first_of(any) != letters.npos; };
    if (!has("sF") && !(has("mbB") && has("de"))) {
        throw std::invalid_argument("it gives no month and day");
    }
    has_fraction_ = has("f");
}

std::optional<TimeFormat::Match> TimeFormat::match(std::string_view text) const {
    TimeScanner scanner(text);
    for (std::size_t at = 0; at < format_.size(); ++at) {
        const bool fits = format_[at] == '%' ? scanner.directive(format_[++at], has_fraction_)
                                             : scanner.literal(format_[at]);
        if (!fits) return std::nullopt;
    }
    const std::optional<Stamp> stamp = scanner.stamp();
    const bool ends_inside_number = !scanner.rest().empty() && is_digit(scanner.rest()[0]);
    if (!stamp || ends_inside_number) return std::nullopt;
    return Match{*stamp, text.size() - scanner.rest().size()};
}

}  // namespace parasol
