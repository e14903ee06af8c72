#include "events/requests.hpp"

namespace parasol::events {
namespace {

constexpr std::size_t farthest_request = 1000;

const WordTable<bool> methods{
    {true,
     "GET POST PUT DELETE PATCH HEAD OPTIONS CONNECT TRACE PROPFIND PROPPATCH MKCOL COPY MOVE "
     "LOCK UNLOCK REPORT PURGE PRI"}};
const WordTable<bool> links{{true, "- -> => | responded returned"}};
const WordTable<bool> names_of_status{{true, "status status: code code: with"}};
const WordTable<bool> units{{true, "ns us ms msec msecs s sec seconds b bytes kb rows items"}};

// Of "[502]:", "(502)" or "502,". The word is empty if it is no status.
Text status_in(Text word) {
    if (word.starts_with('[') || word.starts_with('(')) word.remove_prefix(1);
    while (!word.empty() && is_one_of(word.back(), "])\",:")) word.remove_suffix(1);
    return is_status(word) ? word : Text();
}

// Two ordinary words in a row are a sentence, which an access log's columns never make.
bool has_wording(Text text) {
    for (bool follows_word = false; !text.empty();) {
        const Text word = take_word(text);
        const std::size_t letters = leading(word, is_alpha).size();
        const bool is_word = letters > 1 && letters + word.ends_with(':') == word.size();
        if (is_word && follows_word) return true;
        follows_word = is_word;
    }
    return false;
}

Text first_status(Text text) {
    for (Text word, before; !text.empty(); before = word) {
        word = take_word(text);
        // HAProxy's status follows its five timers, and is -1 if no answer came.
        if (is_status(word) || (word == "-1" && std::ranges::count(before, '/') == 4)) return word;
    }
    return {};
}

// Tornado and PHP write it just before the method, and Squid as in "TCP_DENIED/403 4099 GET".
Text status_before_method(Text text) {
    std::array<Text, 2> last;
    while (!after_blanks(text).empty()) last = {last[1], take_word(text)};
    const bool has_result = has(last[0], '/') && is_upper(last[0][0]);
    const Text status = status_in(has_result ? last[0].substr(last[0].find('/') + 1) : last[1]);
    // After other numbers it may be a size or a time.
    return is_usual_status(status) && !is_number(last[0]) ? status : Text();
}

// Somewhere behind the target: "... from 192.0.2.4 - 502 12B", "... in 3 msecs (HTTP/1.1 502)".
Text likely_status(Text text) {
    for (Text word, before; !text.empty(); before = word) {
        const Text status = status_in(word = take_word(text));
        if (!is_usual_status(status) || units.find(first_word(after_blanks(text)))) continue;
        const bool is_marked = before.empty() || links.find(before) || has(before, "HTTP/") ||
                               names_of_status.find(before) || before.ends_with(',') ||
                               (is_numeral(before[0]) && before.ends_with('s'));
        if (is_marked) return status;
    }
    return {};
}

// IIS ends a line with the status, two more codes and the time taken.
Text status_in_last_columns(Text text) {
    std::array<Text, 4> last;
    while (!text.empty()) last = {last[1], last[2], last[3], take_word(text)};
    return is_status(last[0]) && std::ranges::all_of(last, is_number) ? last[0] : Text();
}

// The value of the first "name=value" in the text, where `name` has its space and its sign.
Text value_of(Text name, Text text) {
    const std::size_t at = text.find(name);
    if (at == text.npos) return {};
    text.remove_prefix(at + name.size());
    return leading(text.substr(text.starts_with('"')),
                   [](char byte) { return !is_one_of(byte, " \t\","); });
}

Text status_in_pairs(Text text) {
    const std::size_t at = has(text, '=') ? text.find("status") : text.npos;
    if (at == text.npos || at == 0) return {};
    for (const Text name : {" status=", " status_code=", " statusCode="}) {
        if (const Text value = value_of(name, text.substr(at - 1)); is_status(value)) return value;
    }
    return {};
}

// `before` and `after` are the rest of the message around the method and the target.
Text status_around(Text before, Text after, bool is_quoted) {
    Text rest = after, word = take_word(rest);
    const bool has_protocol = word.starts_with("HTTP/") || word.starts_with("\"HTTP/");
    if (has_protocol) word = take_word(rest);
    // Envoy's status is 0 if no answer came.
    if (is_quoted && has_protocol && (is_status(word) || word == "0")) return word;
    if (const Text last = is_quoted || has_protocol ? Text() : status_in_last_columns(after);
        !last.empty())
        return last;
    const bool is_sentence = has_wording(before);
    if (is_sentence && !has_protocol) return {};
    if (links.find(word)) word = take_word(rest);
    if (const Text status = status_in(word); !status.empty()) return status;
    if (is_sentence) return {};
    if (const Text status = status_in_pairs(after); !status.empty()) return status;
    return is_quoted || has(before, '|') ? first_status(before) : status_before_method(before);
}

// What a client sent may be no request at all: ... [02/Mar/2026:09:00:00 +0000] "\x16\x03" 400 0
std::optional<Request> malformed_request(Text message) {
    if (message.ends_with("\"<BADREQ>\"") && !first_status(message).empty())
        return Request{{}, {}, first_status(message)};
    const std::size_t start = message.find("] \"");
    if (start == message.npos || !has(message.substr(0, start), " - ")) return std::nullopt;
    Text rest = message.substr(std::min(message.find("\" ", start + 2), message.size() - 1) + 1);
    const Text status = take_word(rest);
    return is_status(status) ? std::optional(Request{{}, {}, status}) : std::nullopt;
}

}  // namespace

bool is_method(Text word) { return methods.find(word) && is_upper(word.back()); }
bool is_status(Text word) {
    return word.size() == 3 && word[0] >= '1' && word[0] <= '5' && is_number(word);
}
bool is_usual_status(Text word) {
    return is_status(word) && (word[1] == '0' || (word[0] == '4' && word[1] <= '3'));
}
bool is_target(Text word) {
    return word.starts_with('/') || word.starts_with("http://") || word.starts_with("https://");
}

Level level_of_status(Text status) {
    if (status.starts_with('5')) return Level::error;
    return status.starts_with('4') || status.size() < 3 ? Level::warning : Level::info;
}

Request request_in_wording(Text message) {
    if (message.starts_with("Completed ") || message.starts_with("Sent ")) {
        Text rest = message;
        const Text verb = take_word(rest), status = take_word(rest), next = take_word(rest);
        const bool has_duration = rest.ends_with('s') || rest.ends_with(')');
        if (is_status(status) && has_duration &&
            (verb == "Sent" ? next == "in" : is_upper(next[0]) && has(rest, " in ")))
            return {{}, {}, status};
    }
    const Text status = status_in_pairs(message);
    if (status.empty()) return {};
    Request request{value_of(" method=", message), {}, status};
    for (const Text name : {" path=", " uri=", " url="}) {
        if (const Text value = value_of(name, message); is_target(value)) request.target = value;
    }
    if (!is_method(request.method)) request.method = {};
    request.is_guess = request.method.empty() && request.target.empty();
    return !request.is_guess || is_usual_status(status) ? request : Request();
}

std::optional<Request> request_in(Text message) {
    const Text start = message.substr(0, farthest_request);
    if (!has(start, '/')) return std::nullopt;
    for (std::size_t slash = 0; (slash = start.find('/', slash)) != start.npos;) {
        std::size_t at = slash;
        if (at > 0 && !is_one_of(start[at - 1], " \t\":")) {
            ++slash;
            continue;
        }
        while (at > 0 && !is_blank(start[at - 1])) --at;
        Text after = message.substr(at), target = take_word(after);
        slash = at + target.size();
        if (target.starts_with('"')) target.remove_prefix(1);
        if (!is_target(target)) continue;
        if (target.ends_with('"')) target.remove_suffix(1);

        Text before = trimmed_end(message.substr(0, at));
        // CloudFront has the host between the method and the path.
        if (at > 0 && message[at - 1] == '\t' && !before.empty() && is_lower(before.back()))
            before = trimmed_end(before.substr(0, before.rfind('\t') + 1));
        std::size_t method_start = before.size();
        while (method_start > 0 && is_upper(before[method_start - 1])) --method_start;
        const Text method = before.substr(method_start);
        if (!is_method(method)) continue;
        before.remove_suffix(method.size());
        const Text status = status_around(before, after, before.ends_with('"'));
        if (!status.empty()) return Request{method, target, status};
        const Text likely = likely_status(after.substr(0, farthest_request));
        if (!likely.empty()) return Request{method, target, likely, true};
        return std::nullopt;
    }
    return malformed_request(start);
}

}  // namespace parasol::events
