#include "events/line_reader.hpp"

#include "events/header.hpp"
#include "events/named_fields.hpp"
#include "events/requests.hpp"
#include "events/stamps.hpp"
#include "events/traces.hpp"
#include "parse/tokens.hpp"
#include "recipe/colour_codes.hpp"

namespace parasol::events {
namespace {

constexpr int most_layers = 10;
constexpr std::size_t longest_stamp = 40;
constexpr NameBytes is_in_key("_.@-");
constexpr LineOptions parser_options{64 << 20, false, false};

bool starts_pair(Text text) {
    const Text key = leading(text, is_in_key);
    return !key.empty() && text.substr(key.size()).starts_with('=');
}

// In lower case, it would otherwise pass for syslog's host: "... error db: connection lost".
bool is_bare_level(Text word, After after) {
    if (after == After::syslog_stamp && level_of_word(word) && !is_everyday_word(word)) return true;
    if (word.ends_with(':')) word.remove_suffix(1);
    return word.size() > 2 && is_upper(word[1]) && level_of_word(word);
}

// Whether what looks like a header is the author's own text, as in "Error: disk full".
bool is_message_alone(Text text, Text word, const LogLine& line) {
    // A record with a level may quote another program's whole line, which then has a time.
    if (line.has_level_field) return !line.stamps && !has_clock(text.substr(0, longest_stamp));
    if (word == "at" || word == "File") return true;
    return word.ends_with(':') && Thrown{word.substr(0, word.size() - 1), {}}.has_telling_name() &&
           !has(word.substr(0, word.size() - 1), ':');
}

// A line that starts with a client's address has no header to look for, if it is a request's.
bool take_access_line(Text text, Text word, LogLine& line) {
    if (word.empty() || !is_numeral(word[0]) || has(word, '-') ||
        std::ranges::count(word, '.') != 3)
        return false;
    const auto request = request_in(text);
    line.is_request = request && !request->is_guess;
    if (line.is_request) line.request = *request;
    return line.is_request;
}

// Syslog's own form, or rsyslog's and the journal's, which ends in an offset.
bool is_syslog_stamp(Text stamp) {
    if (is_alpha(stamp[0]))
        return stamp.size() <= sizeof "Mar  2 09:00:00.000000" && !has(stamp, ',');
    return has(stamp, 'T') && stamp.find_first_of("+-", sizeof "2026-03-02T") != stamp.npos;
}

// java.util.logging writes a line such as "Mar 02, 2026 9:00:00 AM org.shop.Cart add" above each
// "LEVEL: message".
bool peel_java_caption(Text stamp, Text& text, LogLine& line) {
    if (!is_alpha(stamp[0]) || !has(stamp, ", ")) return false;
    Text rest = text, source = take_word(rest);
    if (source == "AM" || source == "PM") source = take_word(rest);
    take_word(rest);
    if (source.empty() || !rest.empty()) return false;
    line.source = source;
    line.next = Next::message;
    text = rest;
    return true;
}

}  // namespace

LineReader::LineReader(Text message_name)
    : message_name_(message_name),
      json_(json_parser(parser_options)),
      logfmt_(logfmt_parser(parser_options)) {}

const LogLine& LineReader::read(Text written) {
    line_ = {};
    while (written.starts_with('\0')) written.remove_prefix(1);  // A crash leaves zeros.
    if (written.starts_with(byte_order_mark)) written.remove_prefix(byte_order_mark.size());
    peel(trimmed_end(without_colour_codes(written, colourless_[0])));
    return line_;
}

const LogLine& LineReader::read(const Record& record, Text written) {
    line_ = {};
    const auto message = read_named_fields(record, message_name_, line_);
    peel(trimmed_end(without_colour_codes(message.value_or(written), colourless_[0])));
    return line_;
}

void LineReader::peel(Text text) {
    After after = After::no_stamp;
    bool has_header = false;
    for (int layers = 0; layers < most_layers && !text.empty(); ++layers) {
        if (peel_record(text)) {
            after = After::no_stamp;
            has_header = false;
            line_.stamps = 0;
            continue;
        }
        if (has_header || line_.is_request) break;
        const Text word = first_word(after_blanks(text));
        if (is_message_alone(text, word, line_) || take_access_line(text, word, line_)) break;
        if (peel_stamp(text, after)) continue;
        // Most headers start with their level, and need not be tried against the layouts.
        const Peeled peeled =
            is_bare_level(word, after) ? Peeled::nothing : peel_layout(text, after, line_);
        after = After::no_stamp;
        if (peeled == Peeled::wrapper) continue;
        const std::size_t size = text.size();
        if (peeled == Peeled::header) peel_tags(text);
        line_.indent = indent_of(text);
        has_header = peeled == Peeled::header || peel_header(text, line_);
        if (has_header && !text.empty() && is_blank(text[0])) text.remove_prefix(1);
        if (!has_header && text.size() == size) break;
    }
    settle_message(text, has_header);
}

bool LineReader::peel_stamp(Text& text, After& after) {
    const bool has_bracket = text[0] == '[';
    const Text stamp = text.substr(has_bracket, stamp_size(text.substr(has_bracket)));
    Text rest = text.substr(has_bracket + stamp.size());
    if (stamp.empty() || (has_bracket && !rest.starts_with(']'))) return false;
    rest.remove_prefix(has_bracket);
    if (!rest.empty() && !is_blank(rest[0])) return false;
    text = rest.substr(!rest.empty());
    ++line_.stamps;
    after = !has_bracket && is_syslog_stamp(stamp) ? After::syslog_stamp : After::stamp;
    peel_java_caption(stamp, text, line_);
    return true;
}

// A parser that gives up has still read the fields up to there, which serves a line that is cut.
Record* LineReader::parsed(LineParser& parser, Text text) {
    if (line_.records.size() == most_records) return nullptr;
    Record& record = records_[line_.records.size()];
    record.clear();
    parser.parse(Scanner(text), record);
    if (record.size() == 0) return nullptr;
    line_.records = std::span(records_).first(line_.records.size() + 1);
    return &record;
}

bool LineReader::peel_record(Text& text) {
    if (text.empty()) return false;
    const bool is_json = text[0] == '{';
    const Record* record =
        is_json || starts_pair(text) ? parsed(is_json ? *json_ : *logfmt_, text) : nullptr;
    if (!record) return false;
    const auto message = read_named_fields(*record, message_name_, line_);
    // In an audit log's "type=USER_AUTH msg=audit(1.2:3): pid=7", msg is just one of the pairs.
    const bool is_meant = is_json || line_.has_level_field || !message_name_.empty() ||
                          has(text, "msg=\"") || text.starts_with("error=\"");
    if (!message || !is_meant) return false;
    text = trimmed_end(without_colour_codes(*message, colourless_[line_.records.size()]));
    return true;
}

// zap and others write the attributes behind the message: Order taken {"id": 7}
void LineReader::peel_trailing_json(Text& text) {
    const std::size_t start = text.ends_with('}') ? text.find("{\"") : text.npos;
    if (start == text.npos || start == 0 || !is_blank(text[start - 1])) return;
    const Record* record = parsed(*json_, text.substr(start));
    if (!record) return;
    LogLine attributes;
    read_named_fields(*record, {}, attributes);
    line_.request = attributes.request;
    if (line_.trace.empty()) line_.trace = attributes.trace;
    text = trimmed_end(text.substr(0, start));
}

void LineReader::settle_message(Text text, bool has_header) {
    constexpr Text escaped_tab = "#011";  // as rsyslog writes it
    const bool has_escaped_tab = text.starts_with(escaped_tab);
    line_.indent = has_escaped_tab ? indent_of("\t") : indent_of(text);
    text = after_blanks(text.substr(has_escaped_tab ? escaped_tab.size() : 0));
    if (line_.records.size() || line_.has_level()) {
        while (text.starts_with('\n')) text = after_blanks(text.substr(1));
    }
    if (has_header) peel_trailing_json(text);
    line_.message = text;
    if (line_.kind != Kind::text || line_.is_request) return;
    if (text.empty()) {
        if (line_.has_level() && line_.next == Next::anything) line_.next = Next::message;
        if (line_.next == Next::anything) line_.kind = Kind::blank;
        return;
    }
    line_.kind = kind_of_message(text, line_.indent);
    if (line_.continues_always()) return;
    if (const std::size_t end = end_of_first_line(text); end < text.size()) {
        const bool is_only_opening = line_.kind == Kind::traceback && !has(text, "File \"");
        if (is_only_opening) return;
        line_.message = trimmed_end(text.substr(0, end));
        if (line_.trace.empty() && has_trace(text.substr(end))) line_.trace = text;
        if (line_.kind == Kind::traceback) line_.kind = Kind::text;
    }
    if (line_.kind != Kind::text || !line_.request.status.empty()) return;
    const auto request = request_in(line_.message);
    line_.request = request ? *request : request_in_wording(line_.message);
    line_.is_request = request && !request->is_guess;
}

}  // namespace parasol::events
