#include "events/traces.hpp"

#include "records/scanner.hpp"

namespace parasol::events {
namespace {

constexpr Text frame_starts[] = {
    "Caused by:",
    "Suppressed: ",
    "During handling of the above exception",
    "The above exception was the direct cause",
    "stack backtrace:",
    "Stack trace:",
    "--- End of ",
    "[signal SIG",
    "Node.js v",
    "[stacktrace]",
    "[Previous line repeated",
};

bool starts_with_any(Text text, std::span<const Text> starts) {
    return std::ranges::any_of(
        starts, [&](Text one) { return one[0] == text[0] && text.starts_with(one); });
}

// What follows "at ": "org.shop.Cart.add(Cart.java:12)", "add (/srv/cart.js:12:5)" or the like.
bool is_call_site(Text site) {
    for (const Text prefix : {"async ", "new "}) {
        if (site.starts_with(prefix)) site.remove_prefix(prefix.size());
    }
    const Text name = take_word(site);
    if (name.empty() || is_numeral(name[0])) return false;
    if (has(name, '(')) return has(name, '.');
    const Text place =
        site.starts_with(" (") || site.starts_with(" [as ") ? site.substr(0, site.find(')')) : name;
    const std::size_t colon = place.rfind(':');
    if (colon == place.npos) return place.ends_with("<anonymous>") || place.ends_with("(native");
    return is_number(place.substr(colon + 1)) &&
           (has(place, '/') || has(place, '\\') || is_code_file(place.substr(0, place.find(':'))) ||
            has(place, "node:"));
}

// "cart.rb:3:in 'add'", "/srv/cart.go:12 +0x1f" and "/srv/cart.js:12" all start with a place.
Kind kind_of_place(Text message, std::size_t indent) {
    const Text word = first_word(message);
    const std::size_t colon = word.find(':');
    if (colon == word.npos) return Kind::text;
    const Text number = leading(word.substr(colon + 1), is_numeral);
    if (number.empty()) return Kind::text;
    const Text rest = message.substr(colon + 1 + number.size());
    if (rest.starts_with(":in "))
        return rest.ends_with('\'') && !has(rest, "': ") ? Kind::frame : Kind::text;
    if (!is_code_file(word.substr(0, colon))) return Kind::text;
    if (rest.starts_with(" +0x") || (rest.empty() && indent)) return Kind::frame;
    return rest.empty() ? Kind::location : Kind::text;
}

bool is_frame(Text message, std::size_t indent) {
    switch (message[0]) {
        case 'a':
            return message.starts_with("at ") && is_call_site(message.substr(3));
        case 'F':
            return message.starts_with("File \"") && has(message, "\", line ");
        case 'f':
            return message.starts_with("from ") && has(message, ":in ");
        case 'g':
            return message.starts_with("goroutine ") && message.ends_with("]:");
        case '.':
            return message.starts_with("... ") &&
                   (message.ends_with(" more") || message.ends_with(" omitted"));
        case '#': {  // PHP and gdb: "#0 /srv/cart.php(12): add()"
            Text rest = message.substr(1);
            if (!is_number(take_word(rest))) return false;
            rest = after_blanks(rest);
            return (rest.starts_with('/') && has(rest, "): ")) || rest.starts_with("0x") ||
                   rest.starts_with("{main}") || rest.starts_with("[internal");
        }
        default:  // Rust: "   3: core::panicking::panic_fmt"
            if (!is_numeral(message[0])) return starts_with_any(message, frame_starts);
            return indent > 1 &&
                   message.substr(leading(message, is_numeral).size()).starts_with(": ") &&
                   has(message, "::");
    }
}

// Closing brackets, carets, a compiler's excerpt such as "  12 |   int x = y;", and the margin and
// rules that Python draws around an exception group.
bool is_sequel(Text message, std::size_t indent) {
    if (indent && (message.starts_with("+-+--") || message.starts_with("+---"))) return true;
    if (indent && message.starts_with("--> ")) return !has(message.substr(4), ' ');
    if (is_one_of(message[0], "}])^~"))
        return std::ranges::all_of(message, [](char byte) { return is_one_of(byte, "}])^~;, "); });
    const Text rest = after_blanks(message.substr(leading(message, is_numeral).size()));
    return (indent || rest.size() < message.size()) && (rest == "|" || rest.starts_with("| ")) &&
           (indent || rest.starts_with("|  "));
}

bool opens_python_trace(Text message) {
    return message.starts_with(traceback) || message.starts_with("+ Exception Group Traceback") ||
           (message.starts_with("╭─") && has(message, traceback));
}

// For the bracket of "... at Queue.take (/srv/queue.js:25:21)", the place of the blank before "at".
std::optional<std::size_t> start_of_frame(Text message, std::size_t bracket) {
    constexpr std::size_t reach = 250;
    const Text after = message.substr(bracket, reach), inside = after.substr(0, after.find(')'));
    if (inside.size() == after.size() || !is_numeral(inside.back()) || !has(inside, ':'))
        return std::nullopt;
    const std::size_t from = bracket - std::min(bracket, reach);
    const std::size_t found = message.substr(from, bracket - from).rfind("at ");
    if (found == message.npos || from + found == 0) return std::nullopt;
    const std::size_t blank = from + found - 1;
    return is_blank(message[blank]) && is_call_site(message.substr(blank + 4, 2 * reach))
               ? std::optional(blank)
               : std::nullopt;
}

}  // namespace

Kind kind_of_message(Text message, std::size_t indent) {
    if (is_frame(message, indent)) return Kind::frame;
    if (is_sequel(message, indent)) return Kind::sequel;
    if (opens_python_trace(message)) return Kind::traceback;
    if (const auto thrown = thrown_at_start(message)) {
        const Text name = thrown->short_type();
        const bool is_in_package =
            std::ranges::count(thrown->type, '.') > 1 || has(thrown->type, "::");
        const bool is_class = is_in_package && !name.empty() && is_upper(name[0]);
        if (thrown->has_telling_name() || is_class) return Kind::thrown;
    }
    return kind_of_place(message, indent);
}

std::size_t end_of_first_line(Text message) {
    for (Scanner scanner(message);; scanner.advance()) {
        scanner.take_until([](auto byte) {
            return (byte == '\n') | (byte == '\\') | (byte == '#') | (byte == '(');
        });
        const Text rest = scanner.rest();
        const std::size_t at = message.size() - rest.size();
        if (rest.empty() || rest[0] == '\n' || rest.starts_with("#012")) return at;
        // An escaped line break may be part of a Windows path, unless a trace follows it.
        if (rest.starts_with("\\n\\t") || rest.starts_with("\\n  ") ||
            rest.starts_with("\\nTraceback"))
            return at;
        if (rest[0] != '(') continue;
        constexpr std::size_t word = traceback.find('(');
        if (at >= word && message.substr(at - word).starts_with(traceback)) return at - word;
        if (const auto start = start_of_frame(message, at)) return *start;
    }
}

bool has_trace(Text text) {
    // The first frame follows an indent, which may be escaped, or the message itself.
    for (const Text mark : {"\tat ", "  at ", "\\tat ", "#011at ", ":in ", "goroutine ", ".go:"}) {
        if (has(text, mark)) return true;
    }
    return text.starts_with(" at ") || has(text, traceback);
}

}  // namespace parasol::events
