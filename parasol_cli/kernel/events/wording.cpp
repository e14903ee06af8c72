#include "events/wording.hpp"

#include "records/scanner.hpp"

namespace parasol::events {
namespace {

// Leaves room for the exception among the tokens that a template can have.
constexpr std::size_t longest_before_exception = 200;

// nginx adds to each error whatever it knows of the request, from ", client: 192.0.2.4" on.
Text without_context(Text message) {
    const std::size_t start = message.find(", client: ");
    return start != message.npos && has(message.substr(start), ", server: ")
               ? message.substr(0, start)
               : message;
}

// The size of the quoted text that starts here, with its quotes, or 0 if it is not closed.
std::size_t quoted_size(Text text) {
    for (std::size_t at = 1; at < text.size(); at += 1 + (text[at] == '\\')) {
        if (text[at] == text[0]) return at + 1;
    }
    return 0;
}

// The same for braces.
std::size_t braced_size(Text text) {
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        depth += (text[at] == '{') - (text[at] == '}');
        if (depth == 0) return at + 1;
    }
    return 0;
}

}  // namespace

void write_wording(Text message, const Thrown& thrown, std::string& wording) {
    wording = message = without_context(message);
    const Text name = thrown.short_type();
    if (name.empty() || has(message, name)) return;
    if (message.size() > longest_before_exception)
        wording.resize(message.rfind(' ', longest_before_exception) + 1);
    // A logger often repeats the exception's own text as its message.
    if (thrown.text.empty() ? name == "panic" : message == thrown.text) {
        wording.insert(0, ": ").insert(0, name);
        return;
    }
    if (!wording.empty()) wording.append(wording.ends_with(':') ? " " : ": ");
    wording.append(name);
    if (!thrown.text.empty() && !has(message, thrown.text))
        wording.append(": ").append(thrown.text);
}

void hide_long_values(std::string& wording) {
    Scanner text(wording);
    // A message that is in quotes or braces as a whole is wording.
    if (!text.at_end()) text.advance();
    while (true) {
        text.take_until([](auto byte) { return (byte == '"') | (byte == '\'') | (byte == '{'); });
        if (text.at_end()) return;
        const Text rest = text.rest();
        char* const at = wording.data() + (wording.size() - rest.size());
        const bool is_attribute = at[-1] == '=';
        if (rest[0] != '{' && !is_attribute && (rest[0] == '"' || is_in_name(at[-1]))) {
            text.advance();
            continue;
        }
        const std::size_t size = rest[0] == '{' ? braced_size(rest) : quoted_size(rest);
        if (size == 0) return;
        const Text value = rest.substr(0, size);
        const bool is_apostrophe = size < rest.size() && is_alpha(rest[size]) && rest[0] == '\'';
        if (is_attribute || (rest[0] == '{' && value.find_first_of(":=") != value.npos)) {
            std::fill_n(at, size, '0');
        } else if (rest[0] == '\'' && has(value, ' ') && !is_apostrophe) {
            std::fill_n(at + 1, size - 2, '0');
        }
        text.advance(size);
    }
}

}  // namespace parasol::events
