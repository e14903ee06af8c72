#include "events/exceptions.hpp"

#include "events/traces.hpp"

namespace parasol::events {
namespace {

// A line break as it is, as a logger escapes it, and as rsyslog does.
constexpr Text line_breaks[] = {"\n", "\\n", "#012"};

constexpr Text type_endings[] = {"Exception", "Error", "Throwable", "Interrupt"};

// A name such as "java.io.IOException" or "Errno::ENOENT".
Text name_at_start(Text text) {
    std::size_t size = leading(text, is_in_name).size();
    while (text.substr(size).starts_with("::") ||
           (size && text.substr(size).starts_with('\\') && size + 1 < text.size() &&
            is_upper(text[size + 1]))) {
        size += text[size] == ':' ? 2 : 1;
        size += leading(text.substr(size), is_in_name).size();
    }
    return text.substr(0, size);
}

Text first_line(Text text) { return trimmed_end(text.substr(0, end_of_first_line(text))); }

// In a Python trace that has lost its line breaks, the exception follows the last frame. That
// frame's code may name one too, as in "raise KeyError(sku)", but not with a colon.
std::optional<Thrown> last_thrown(Text trace) {
    std::optional<Thrown> last;
    Text rest = trace.substr(std::min(trace.rfind("File \""), trace.size()));
    while (const auto thrown = thrown_within(rest)) {
        last = thrown;
        if (!thrown->text.empty()) break;
        rest = Text(thrown->type.end(), rest.end());
    }
    return last;
}

}  // namespace

Text Thrown::short_type() const {
    std::size_t start = type.size();
    while (start > 0 && !is_one_of(type[start - 1], ".:\\$")) --start;
    return type.substr(start);
}

bool Thrown::has_telling_name() const {
    const Text name = short_type();
    if (name.empty() || !is_upper(name[0])) return false;
    return type.starts_with("Errno::") ||
           std::ranges::any_of(type_endings, [&](Text end) { return name.ends_with(end); });
}

std::optional<Thrown> thrown_at_start(Text message) {
    const Text type = name_at_start(message);
    if (type.empty() || is_numeral(type[0]) || type.ends_with('.')) return std::nullopt;
    Text rest = message.substr(type.size());
    // Rails: "ActiveRecord::RecordNotFound (Couldn't find Cart):"
    if (rest.starts_with(" (") && rest.ends_with("):"))
        return Thrown{type, rest.substr(2, rest.size() - 4)};
    // Node: "Error [ERR_INVALID_URL]: Invalid URL", and .NET: "SqlException (0x80131904): Timeout"
    if (Text code = rest; rest.starts_with(" [") || rest.starts_with(" (")) {
        if (take_word(code).ends_with(':')) return Thrown{type, first_line(after_blanks(code))};
    }
    if (!rest.empty() && rest != ":" && !rest.starts_with(": ") && end_of_first_line(rest) > 0)
        return std::nullopt;
    return Thrown{type, rest.starts_with(':') ? first_line(after_blanks(rest.substr(1))) : Text()};
}

std::optional<Thrown> thrown_within(Text message) {
    for (std::size_t at = 0; (at = message.find('E', at)) != message.npos; ++at) {
        const Text rest = message.substr(at);
        if (!rest.starts_with("Err") && !rest.starts_with("Exception")) continue;
        std::size_t start = at;
        while (start > 0 && is_in_name(message[start - 1])) --start;
        Text type = name_at_start(message.substr(start));
        at = start + type.size() - 1;
        if (type.ends_with('.')) type.remove_suffix(1);
        const Text after = message.substr(start + type.size());
        const Thrown thrown{type, after.starts_with(": ") ? first_line(after.substr(2)) : Text()};
        // "Error" and "Exception" by themselves are ordinary words.
        if (thrown.has_telling_name() && type != "Error" && type != "Exception") return thrown;
    }
    return std::nullopt;
}

std::optional<Thrown> thrown_in_trace(Text trace) {
    const std::size_t python_start = trace.rfind(traceback);
    const bool is_python = python_start != trace.npos;
    if (is_python) trace.remove_prefix(python_start + traceback.size());
    const Text* line_break =
        std::ranges::find_if(line_breaks, [&](Text one) { return has(trace, one); });
    // Python's is the first line without an indent. Others come before the frames.
    Text rest = line_break == std::end(line_breaks) && is_python ? Text() : trace;
    for (int lines = 0; !rest.empty() && (is_python || lines < 3); ++lines) {
        const std::size_t end =
            line_break == std::end(line_breaks) ? rest.npos : rest.find(*line_break);
        const Text line = trimmed_end(rest.substr(0, end));
        rest = end == rest.npos ? Text() : rest.substr(end + line_break->size());
        const auto thrown = thrown_at_start(line);
        if (thrown && (is_python || kind_of_message(line, 0) == Kind::thrown)) return thrown;
    }
    return is_python ? last_thrown(trace) : thrown_within(first_line(trace));
}

}  // namespace parasol::events
