#include "events/header.hpp"

namespace parasol::events {
namespace {

constexpr int most_parts = 12;
constexpr int most_words_before_level = 2;
constexpr std::size_t longest_group = 200;

const WordTable<bool> no_loggers{{true, "main MainThread MainProcess unknown"}};
const WordTable<bool> domains{{true, "com org net edu gov io local internal"}};
// These are levels in some logs, and ordinary words in more.
const WordTable<bool> weak_levels{
    {true,
     "log system success fail fine alert verbose detail hint statement context query location "
     "note help"}};

bool is_sign(char byte) { return has("-|:>", byte); }
bool is_divider(Text word) { return !word.empty() && std::ranges::all_of(word, is_sign); }
bool is_plain(Text word) {
    const auto fits = [](char byte) { return is_alpha(byte) || byte == '_' || byte == '-'; };
    return !word.empty() && std::ranges::all_of(word, fits);
}

// "shop.cart", "shop::cart" or "cart.go:12", but no host, sentence or call.
bool is_qualified(Text word) {
    const Text name = leading(word, [](char byte) { return is_in_name(byte) || has("/-", byte); });
    const Text rest = word.substr(name.size());
    if (name.empty() || is_numeral(name[0]) || name.back() == '.') return false;
    if (rest.starts_with("::")) return !has(rest, '(');
    const std::size_t dot = name.rfind('.');
    if (dot == name.npos || domains.find(name.substr(dot + 1))) return false;
    if (rest.empty()) return !has(name, '/') && !is_numeral(name[dot + 1]) && !is_code_file(name);
    return rest[0] == ':' && std::ranges::all_of(rest.substr(1), [](char byte) {
               return is_in_name(byte) || has(":<>", byte);
           });
}

// One part of a header: a group in brackets, a stamp or a word.
struct Part {
    Text text;  // without its brackets, or a colon at its end
    bool is_group = false, is_stamp = false, has_colon = false;
};

Part take_part(Text& text) {
    text = after_blanks(text);
    if (text.empty()) return {};
    const auto take = [&](std::size_t size, Part part) {
        part.has_colon = text.substr(size).starts_with(':');
        text.remove_prefix(size + part.has_colon);
        return part;
    };
    if (const std::size_t kind = Text("[(<").find(text[0]); kind != text.npos) {
        int depth = 0;
        for (std::size_t at = 0; at < std::min(text.size(), longest_group); ++at) {
            depth += (text[at] == text[0]) - (text[at] == "])>"[kind]);
            if (depth == 0)
                return take(at + 1, {trimmed_end(after_blanks(text.substr(1, at - 1))), true});
        }
    }
    if (is_sign(text[0])) {
        const Text signs = leading(text, is_sign);
        return take(signs.size(), {signs});
    }
    if (const std::size_t size = stamp_size(text))
        return take(size, {text.substr(0, size), false, true});
    Text word =
        leading(text, [](char byte) { return !is_blank(byte) && byte != '[' && byte != '|'; });
    if (word.empty()) word = first_word(text);
    if (word.size() > 1 && word.back() == ':') word.remove_suffix(1);
    return take(word.size(), {word});
}

bool is_time(const Part& part) {
    if (part.is_stamp) return true;
    const std::size_t colon = part.text.find(':');
    return colon >= 2 && colon != part.text.npos && is_numeral(part.text[0]) &&
           is_numeral(part.text[colon - 1]) && part.text.substr(colon + 1).find(':') == 2;
}

// A level in a word of several pieces: "[core:error]", "production.ERROR:", "[7]:LOG:" or a group
// with a stamp in it. The piece is in capitals, unless it ends a short group.
std::optional<Level> level_among_pieces(const Part& part) {
    for (Text rest = part.text; !rest.empty();) {
        const Text piece = leading(rest, is_alpha);
        const char before = piece.data() == part.text.data() ? ' ' : piece.data()[-1];
        rest.remove_prefix(piece.size());
        const bool is_apart = has(" :.|", before) && (rest.empty() || has(" :/|", rest[0]));
        const bool is_marked = piece.size() > 2 && is_upper(piece[1])
                                   ? part.is_group || (rest.empty() && part.has_colon)
                                   : part.is_group && before == ':' && rest.empty();
        if (const auto level = is_apart && is_marked ? level_of_word(piece) : std::nullopt) {
            if (!part.is_group || !weak_levels.find(piece)) return level;
        }
        if (!rest.empty()) rest.remove_prefix(1);
    }
    return std::nullopt;
}

// `rest` follows the part. Lower case is a level only where something else sets it off.
std::optional<Level> level_of(const Part& part, Text rest, const LogLine& line) {
    if (part.is_stamp) return std::nullopt;
    const auto level = level_of_word(part.text);
    if (!level) return part.is_group || part.has_colon ? level_among_pieces(part) : std::nullopt;
    const bool is_in_capitals = is_upper(part.text[1]);
    if (weak_levels.find(part.text)) {
        // MySQL writes [Note] and [System], compilers "note:", and PostgreSQL "HINT:".
        if (part.is_group)
            return line.stamps ? std::optional(std::max(*level, Level::info)) : std::nullopt;
        const bool is_compilers = !line.indent && (part.text == "note" || part.text == "help");
        if (*level == Level::none)
            return part.has_colon && (is_in_capitals || is_compilers) ? level : std::nullopt;
        if (!is_in_capitals && !rest.starts_with('\t')) return std::nullopt;
    }
    if (is_in_capitals || part.is_group) return level;
    if (line.indent > 1 && !line.stamps) return std::nullopt;  // A key in a dumped object.
    const bool is_set_off = part.has_colon || rest.starts_with('\t') || rest.starts_with("  ") ||
                            (line.stamps && (is_lower(part.text[0]) || rest.starts_with(" |")) &&
                             *level != Level::error);
    Text ahead = rest;
    const Part next = take_part(ahead);
    return is_set_off || next.is_group || is_divider(next.text) || is_qualified(next.text)
               ? level
               : std::nullopt;
}

// A bracket may hold a logger, but also a thread, a process or a request's id.
void note_group(Text group, LogLine& line, bool& has_logger) {
    const Text last = group.substr(group.rfind(' ') + 1);
    if (is_qualified(last) && !has(last, "-")) {
        note_source(last, line);
        has_logger = true;
    } else if (!has_logger && line.source.empty() && !group.empty() &&
               std::ranges::all_of(group, is_alpha) && !no_loggers.find(group) &&
               !level_of_word(group)) {
        line.source = group;
    }
}

// What follows the level. Words and numbers are the header's only if a divider or a group follows.
void peel_after_level(Text& text, LogLine& line, bool has_logger) {
    Text rest = text;
    for (int parts = 0; parts < most_parts; ++parts) {
        const Part part = take_part(rest);
        const Text ahead = after_blanks(rest);
        if (part.is_group ? ahead.empty() : part.text.empty()) return;
        const Text next = first_word(ahead);
        const bool is_divided = rest.starts_with('\t') || (is_divider(next) && next != "->");
        if (part.is_group) {
            note_group(part.text, line, has_logger);
        } else if (is_divider(part.text)) {
            if (!is_blank(rest.empty() ? ' ' : rest[0]) && part.text != "|" && part.text != ":")
                return;
        } else if (is_time(part)) {
            if (line.stamps++ && !is_divided) return;
        } else if (is_numeral(part.text[0])) {
            const bool is_id = !has(part.text, '.') && part.has_colon && has(part.text, '#');
            if (!is_id && !is_divided) {
                if (is_number(part.text) || !line.stamps) continue;
                return;
            }
        } else if (!ahead.empty() && is_qualified(part.text) &&
                   (!has_logger || is_divided || has(part.text, ':'))) {
            if (part.text.ends_with("Exception") || part.text.ends_with("Error")) return;
            if (rest.data() - part.text.size() - part.has_colon != after_blanks(text).data() &&
                !part.has_colon && !is_divided)
                return;
            note_source(part.text, line);
            has_logger = true;
        } else if (!has_logger && is_divided && !part.has_colon) {
            note_source(part.text, line);
            has_logger = true;
        } else {
            return;
        }
        text = rest;
        if (has_logger && (part.has_colon || part.text == ":")) return;
    }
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

bool peel_header(Text& text, LogLine& line) {
    LogLine ahead = line;
    Text rest = text;
    bool has_logger = false, is_prefix = true;
    for (int parts = 0, words = 0; parts < most_parts; ++parts) {
        const Part part = take_part(rest);
        if (part.text.empty() && !part.is_group) break;
        const auto level = level_of(part, rest, ahead);
        if (part.is_group) note_group(part.text, ahead, has_logger);
        ahead.stamps += is_time(part);
        if (level &&
            (!words || is_upper(part.text[1]) || part.is_group || rest.starts_with('\t'))) {
            ahead.level = *level;
            if (*level == Level::none) ahead.kind = Kind::sequel;
            if (!part.has_colon || part.is_group || !rest.starts_with("  "))
                peel_after_level(rest, ahead, has_logger);
            line = ahead;
            text = rest;
            return true;
        }
        const bool has_number = std::ranges::any_of(part.text, is_numeral);
        is_prefix &= is_time(part) || (part.is_group && has_number) ||
                     (ahead.stamps && is_divider(part.text));
        if (is_prefix && !rest.empty()) {
            text = rest.substr(is_blank(rest[0]));
            line.stamps = ahead.stamps;
        }
        if (part.is_group || part.is_stamp || is_divider(part.text)) continue;
        if (part.text[0] == '"' || part.text[0] == '\'') break;
        if (is_plain(part.text) && (!ahead.stamps || ++words > most_words_before_level)) break;
        if (is_qualified(part.text) ||
            (is_plain(part.text) && !has_logger && !no_loggers.find(part.text))) {
            note_source(part.text, ahead);
            has_logger = is_qualified(part.text);
        }
    }
    return false;
}

}  // namespace parasol::events
