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

// GCC's quotes are the curly ones.
constexpr std::pair<Text, Text> enclosures[] = {
    {"\"", "\""}, {"'", "'"}, {"`", "`"}, {"{", "}"}, {"‘", "’"}};

// The size of what the text starts with, up to and with its closer, or 0 if it is not closed.
std::size_t enclosed_size(Text text, Text opener, Text closer) {
    int depth = 1;
    for (std::size_t at = opener.size(); at < text.size(); at += 1 + (text[at] == '\\')) {
        if (text[at] == closer[0] && text.substr(at).starts_with(closer) && --depth == 0)
            return at + closer.size();
        depth += text[at] == '{' && opener == "{";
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
        text.take_until([](auto byte) {
            return (byte == '"') | (byte == '\'') | (byte == '`') | (byte == '{') | (byte == 0xe2);
        });
        if (text.at_end()) return;
        const Text rest = text.rest();
        char* const at = wording.data() + (wording.size() - rest.size());
        const auto* kind =
            std::ranges::find_if(enclosures, [&](auto one) { return rest.starts_with(one.first); });
        const bool is_attribute = at[-1] == '=';
        // Double quotes in a sentence often hold wording, and a quote after a letter is an
        // apostrophe.
        if (kind == std::end(enclosures) ||
            (!is_attribute && rest[0] != '{' && (rest[0] == '"' || is_in_name(at[-1])))) {
            text.advance();
            continue;
        }
        const auto [opener, closer] = *kind;
        const std::size_t size = enclosed_size(rest, opener, closer);
        if (size == 0) return;
        const Text value = rest.substr(0, size);
        if (is_attribute || (opener == "{" && value.find_first_of(":=") != value.npos)) {
            std::fill_n(at, size, '0');
        } else if (opener != "{" && has(value, ' ') &&
                   !(size < rest.size() && is_alpha(rest[size]))) {
            std::fill_n(at + opener.size(), size - opener.size() - closer.size(), '0');
        }
        text.advance(size);
    }
}

}  // namespace parasol::events
