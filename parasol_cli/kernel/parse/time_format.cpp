#include "parse/time_format.hpp"

#include <stdexcept>

#include "parse/time_scanner.hpp"

namespace parasol {

TimeFormat::TimeFormat(std::string_view format, Dialect dialect) : dialect_(dialect) {
    constexpr Step blanks{' ', true};
    for (std::size_t at = 0; at < format.size(); ++at) {
        const bool follows_blanks = !steps_.empty() && steps_.back() == blanks;
        if (format[at] != '%') {
            if (format[at] != ' ' || !follows_blanks) steps_.push_back({format[at], true});
            continue;
        }
        const char letter = ++at < format.size() ? format[at] : '\0';
        if (std::string_view("YymdeHIpMSfzZbBaAsFTX%").find(letter) == format.npos) {
            throw std::invalid_argument("it has a directive that parasol does not read");
        }
        // %z takes the space before it, since it may be absent.
        if (follows_blanks && letter == 'z') steps_.pop_back();
        if (follows_blanks && dialect == Dialect::table && (letter == 'X' || letter == 'T')) {
            steps_.back() = {TimeScanner::gap_directive, false};
        }
        steps_.push_back({letter, letter == '%'});
        if (std::string_view("MSfpTX").find(letter) != format.npos) clock_end_ = steps_.size();
    }
    const auto has = [&](std::string_view any) {
        return std::ranges::any_of(steps_, [&](Step step) {
            return !step.is_literal && any.find(step.letter) != any.npos;
        });
    };
    if (!has("sF") && !(has("mbB") && has("de"))) {
        throw std::invalid_argument("it gives no month and day");
    }
    has_fraction_ = has("f");
    if (has("s")) clock_end_ = 0;
}

std::optional<TimeFormat::Match> TimeFormat::match(std::string_view text, Extras allowed) const {
    TimeScanner scanner(text, dialect_, has_fraction_);
    for (std::size_t done = 0; done < steps_.size();) {
        const auto [letter, is_literal] = steps_[done++];
        if (!(is_literal ? scanner.literal(letter) : scanner.directive(letter))) {
            // The format may spell out what was taken for an extra, as "%T UTC" does.
            return scanner.extras() ? match(text) : std::nullopt;
        }
        // A zone can also follow the year, as in "Sat Mar 21 14:05:07 2026 +0100".
        if (clock_end_ && (done == clock_end_ || done == steps_.size())) {
            scanner.read_extras(allowed);
        }
    }
    const Stamp stamp = scanner.stamp();
    const bool ends_inside_number = !scanner.rest().empty() && is_digit(scanner.rest()[0]);
    if (stamp == no_stamp || ends_inside_number) return std::nullopt;
    return Match{stamp, text.size() - scanner.rest().size(), scanner.extras()};
}

}  // namespace parasol
