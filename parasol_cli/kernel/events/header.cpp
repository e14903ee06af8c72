#include "events/header.hpp"

#include "events/header_parts.hpp"
#include "events/stamps.hpp"
#include "events/traces.hpp"

namespace parasol::events {
namespace {

constexpr int most_parts = 14;
constexpr int most_words_before_level = 2;
constexpr std::size_t longest_postgres_prefix = 250;

const WordTable<bool> threads{{true, "main MainThread MainProcess unknown"}};

bool has_numeral(Text text) { return std::ranges::any_of(text, is_numeral); }

// A word that a sentence could have.
bool is_plain(Text word) {
    const auto fits = [](char byte) { return is_alpha(byte) || byte == '_' || byte == '-'; };
    const Text rest = word.substr(leading(word, fits).size());
    return is_alpha(word[0]) && (rest.empty() || (rest.size() == 1 && is_one_of(rest[0], ",.;!")));
}

// Reads on a copy of the line, since a header without a level turns out to be none.
class HeaderReader {
public:
    explicit HeaderReader(const LogLine& before) : line(before) {}

    // Returns the part that has the level.
    std::optional<Part> find_level(Text text);
    // Returns the message.
    Text read_after_level(Text text);

    LogLine line;
    // What follows the stamps and bracketed numbers that the text starts with.
    std::optional<Text> after_prefix;
    int stamps_in_prefix = 0;

private:
    void note_group(Text group);
    void note_logger(Text name) {
        note_source(name, line);
        has_logger_ = true;
    }
    bool is_logger(const Part& part, bool follows_number) const;

    bool has_logger_ = false;
};

// A bracket may hold a logger, but also a thread, a process or a request's id.
void HeaderReader::note_group(Text group) {
    const Text last = group.substr(group.rfind(' ') + 1);
    if (is_qualified(last) && !has(last, '-')) return note_logger(last);
    const bool is_name = group.size() > 1 && std::ranges::all_of(group, is_alpha);
    if (is_name && !has_logger_ && line.stream.empty() && !threads.find(group) &&
        !level_of_word(group))
        line.source = group;
}

std::optional<Part> HeaderReader::find_level(Text text) {
    bool is_in_prefix = true, follows_word = false, follows_divider = false;
    int plain_words = 0;
    for (int parts = 0; parts < most_parts; ++parts) {
        const Part part = first_part(text);
        if (part.shape == Part::none) break;
        text = part.rest;
        const auto level = level_in(part, line);
        const bool is_group = part.shape == Part::group;
        const bool is_time = part.shape == Part::stamp || (is_group && has_clock(part.text));
        if (is_group) note_group(part.text);
        line.stamps += is_time;
        // After other words, only capitals, brackets or a column of its own mark a level.
        const bool is_in_column = follows_divider && part.is_set_off();
        follows_divider = part.shape == Part::divider || text.starts_with('\t');
        const bool stands_out = part.text.size() > 1 && (is_group || is_upper(part.text[1]));
        if (level && (!follows_word || stands_out || is_in_column)) {
            line.level = *level;
            return part;
        }
        is_in_prefix &= is_time || (is_group && has_numeral(part.text)) ||
                        (line.stamps && !line.indent && part.shape == Part::divider);
        if (is_in_prefix && !text.empty()) {
            after_prefix = text.substr(is_blank(text[0]));
            stamps_in_prefix = line.stamps;
        }
        if (part.shape != Part::word || is_numeral(part.text[0])) continue;
        if (part.text[0] == '"' || part.text[0] == '\'') break;
        follows_word = true;
        if (is_qualified(part.text)) {
            note_logger(part.text);
        } else if (is_plain(part.text)) {
            plain_words += !is_upper(part.text.back());
            if (plain_words > most_words_before_level) break;
            if (!line.stamps && first_part(text).shape != Part::stamp) break;
            if (has_logger_ || threads.find(part.text)) continue;
            line.source = part.text;
            has_logger_ = part.is_set_off();
        }
    }
    return std::nullopt;
}

bool HeaderReader::is_logger(const Part& part, bool follows_number) const {
    if (after_blanks(part.rest).empty() || Thrown{part.text, {}}.has_telling_name()) return false;
    const bool is_set_off = part.is_set_off();
    if (!is_qualified(part.text))
        return is_set_off && !has_logger_ && !part.has_colon && !has(part.text, '/') &&
               !has_numeral(part.text.substr(0, part.text.find(':')));
    if (has_logger_)
        return part.rest.starts_with('\t') || is_number(part.text.substr(part.text.rfind(':') + 1));
    return is_set_off || part.has_colon || !follows_number;
}

Text HeaderReader::read_after_level(Text message) {
    // A number is the header's only if more of the header follows it.
    Text text = message;
    for (int parts = 0; parts < most_parts; ++parts) {
        const Part part = first_part(text);
        const bool follows_number = text.data() != message.data();
        text = part.rest;
        if (part.shape == Part::none) break;
        if (part.shape == Part::group) {
            if (after_blanks(text).empty() || part.text.starts_with('"')) break;
            line.stamps += has_clock(part.text);
            note_group(part.text);
        } else if (part.shape == Part::stamp) {
            if (line.stamps && !part.is_set_off()) break;
            ++line.stamps;
        } else if (part.shape == Part::word && is_numeral(part.text[0])) {
            const bool is_process = part.has_colon && has(part.text, '#');  // nginx's "7#7:"
            if (!is_process && !part.is_set_off()) {
                if (is_number(part.text)) continue;
                break;
            }
        } else if (part.shape == Part::word) {
            if (!is_logger(part, follows_number)) break;
            note_logger(part.text);
        }
        message = text;
        const bool ends_in_colon = part.has_colon || part.text == ":";
        if (has_logger_ && (ends_in_colon || (part.text == "-" && parts > 0))) break;
    }
    return message;
}

// PostgreSQL's prefix can be anything, but its level always has a colon and two spaces: "LOG:  ".
bool peel_postgres_header(Text& text, LogLine& line) {
    const std::size_t end = text.substr(0, longest_postgres_prefix).find(":  ");
    if (end == text.npos) return false;
    std::size_t start = end;
    while (start > 0 && (is_upper(text[start - 1]) || is_numeral(text[start - 1]))) --start;
    const auto level = level_of_word(text.substr(start, end - start));
    if (!level) return false;
    line.level = *level;
    text = after_blanks(text.substr(end + 1));
    return true;
}

}  // namespace

void note_source(Text name, LogLine& line) {
    const std::size_t colon = name.rfind(':');
    if (colon != name.npos && is_number(name.substr(colon + 1))) {
        line.line_number = name.substr(colon + 1);
        line.file = name = name.substr(0, colon);
    }
    line.source = name;
}

void peel_tags(Text& text) {
    for (Part part; (part = first_part(text)).shape == Part::group; text = part.rest) {
        if (!has_numeral(part.text) || has(part.text, ' ')) return;
    }
}

bool peel_header(Text& text, LogLine& line) {
    HeaderReader reader(line);
    const auto level = reader.find_level(text);
    if (level &&
        !(level->has_colon && level->rest.starts_with("  ") && is_upper(level->text.back()))) {
        text = reader.read_after_level(level->rest);
        line = reader.line;
    } else if (peel_postgres_header(text, line)) {
        line.stamps = reader.line.stamps;
    } else {
        text = reader.after_prefix.value_or(text);
        line.stamps = std::max(line.stamps, reader.stamps_in_prefix);
        return false;
    }
    if (!line.has_level()) line.kind = Kind::sequel;
    return true;
}

}  // namespace parasol::events
