#include "records/log_prefix.hpp"

#include <array>

#include "parse/time_forms.hpp"
#include "recipe/colour_codes.hpp"
#include "records/scanner.hpp"

namespace parasol {
namespace {

constexpr int most_stacked = 4;

// The name of a host, a program or a container.
bool skip_name(Scanner& line) {
    const auto belongs = [](char byte) {
        return is_letter(byte) || Scanner::is_digit(byte) || byte == '.' || byte == '-' ||
               byte == '_' || byte == '/' || byte == '@';
    };
    return !line.take_while(belongs).empty();
}

bool skip_word(Scanner& line) { return !line.take_before(' ').empty() && line.skip(' '); }

// Spaces, and the colour codes that Compose puts around a service's name.
bool skip_gap(Scanner& line) {
    const Scanner start = line;
    while (true) {
        line.take_while([](char byte) { return byte == ' ' || byte == '\t'; });
        const std::size_t size = escape_sequence_size(line.rest());
        if (size == 0 || line.rest()[size - 1] != 'm') return !line.since(start).empty();
        line.advance(size);
    }
}

// Keeps the step's progress only if it succeeds.
bool attempt(Scanner& line, bool (*step)(Scanner&)) {
    Scanner ahead = line;
    if (!step(ahead)) return false;
    line = ahead;
    return true;
}

// "2026-10-01T13:55:36Z", from --timestamps, or syslog's "Oct  1 13:55:36".
bool skip_stamp(Scanner& line) {
    const std::size_t size = stamp_length_at(line.rest(), 0);
    line.advance(size);
    return size > 0 && skip_gap(line);
}

// "web-1  |"
bool skip_service(Scanner& line) {
    skip_gap(line);
    return skip_name(line) && skip_gap(line) && line.skip('|') && skip_gap(line);
}

// "[pod/web-1/app]", from kubectl logs --prefix.
bool skip_pod(Scanner& line) {
    return line.skip("[pod/") && skip_name(line) && line.skip(']') && skip_gap(line);
}

// "2026-10-01T13:55:36Z stdout F", in a Kubernetes node's own files.
bool skip_container_runtime(Scanner& line) {
    return skip_stamp(line) && (line.skip("stdout F ") || line.skip("stderr F "));
}

// "<134>"
bool skip_priority(Scanner& line) { return line.skip('<') && line.skip_digits() && line.skip('>'); }

// "nginx[7]:" or "nginx:"
bool skip_tag(Scanner& line) {
    if (!skip_name(line)) return false;
    if (line.skip('[') && !(skip_name(line) && line.skip(']'))) return false;
    return line.skip(':') && (skip_gap(line) || line.peek() == '{');
}

// "Oct  1 13:55:36 web nginx[7]:", where the host may be missing.
bool skip_classic_syslog(Scanner& line) {
    attempt(line, skip_priority);
    if (!skip_stamp(line)) return false;
    return attempt(line, skip_tag) || (skip_name(line) && skip_gap(line) && skip_tag(line));
}

// "<134>1 2026-10-01T13:55:36Z web nginx 7 - -", as RFC 5424 has it.
bool skip_structured_syslog(Scanner& line) {
    if (!skip_priority(line) || !line.skip("1 ")) return false;
    constexpr int header_words = 5;  // time, host, program, process and message id
    for (int word = 0; word < header_words; ++word) {
        if (!skip_word(line)) return false;
    }
    if (line.skip("- ")) return true;
    if (line.peek() != '[') return false;
    while (line.skip('[')) {
        do {
            line.take_until([](auto byte) { return (byte == ']') | (byte == '\\'); });
        } while (line.skip("\\]") || line.skip("\\\\") || line.skip('\\'));
        if (!line.skip(']')) return false;
    }
    return line.skip(' ');
}

// The mark with which rsyslog announces JSON.
bool skip_cookie(Scanner& line) { return line.skip("@cee:"); }

}  // namespace

std::size_t log_prefix_size(std::string_view text) {
    // A bare time stamp comes after the longer prefixes that start with one.
    constexpr std::array prefixes{skip_container_runtime,
                                  skip_classic_syslog,
                                  skip_stamp,
                                  skip_structured_syslog,
                                  skip_service,
                                  skip_pod,
                                  skip_cookie};
    Scanner line(text);
    for (int stacked = 0; stacked < most_stacked && line.peek() != '{'; ++stacked) {
        if (std::ranges::none_of(prefixes, [&](auto step) { return attempt(line, step); })) break;
        skip_gap(line);
    }
    return text.size() - line.rest().size();
}

}  // namespace parasol
