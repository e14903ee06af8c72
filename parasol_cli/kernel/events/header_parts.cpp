#include "events/header_parts.hpp"

#include "events/stamps.hpp"

namespace parasol::events {
namespace {

constexpr std::size_t longest_group = 300, epoch_digits = 10;
constexpr NameBytes is_in_logger("_$./-#");

// The endings of hosts and of files, which messages often start with.
const WordTable<bool> other_endings{
    {true, "com org net edu gov io local internal yaml yml json toml xml conf txt log csv"}};

bool is_sign(char byte) { return byte == '-' || byte == '|' || byte == ':' || byte == '>'; }

// The place of the bracket that closes the one at `open`, or 0.
std::size_t closer_of(Text text, std::size_t open, char closer) {
    const unsigned char opener = text[open];
    Scanner rest(text.substr(open, longest_group));
    for (int depth = 0; !rest.at_end();) {
        depth += rest.peek() == closer ? -1 : 1;
        if (depth == 0) return static_cast<std::size_t>(rest.rest().data() - text.data());
        rest.advance();
        rest.take_until([=](auto byte) {
            return (byte == opener) | (byte == static_cast<unsigned char>(closer));
        });
    }
    return 0;
}

// A level that is one piece of a part: "production.ERROR:", "[core:error]", "[... INFO shop]".
std::optional<Level> level_among_pieces(const Part& part) {
    const Text text = part.text;
    for (std::size_t start = 0, end; start < text.size(); start = end + 1) {
        const Text piece = leading(text.substr(start), is_alpha);
        end = start + piece.size();
        if (piece.size() < 3) continue;
        const char before = start ? text[start - 1] : ' ';
        const bool is_last = end == text.size(), is_group = part.shape == Part::group;
        if (!is_one_of(before, " :.|/") || !(is_last || is_one_of(text[end], " :/|"))) continue;
        const bool is_marked =
            is_upper(piece[1]) ? is_group || is_last : is_group && is_last && before == ':';
        const auto level = is_marked ? level_of_word(piece) : std::nullopt;
        if (level && !is_everyday_word(piece)) return level;
    }
    return std::nullopt;
}

// "LOG" in capitals, MySQL's "[Note]", PostgreSQL's "HINT:" and a compiler's "note:".
std::optional<Level> everyday_word_as_level(const Part& part, Level level, const LogLine& line) {
    if (part.shape == Part::group) {
        const bool is_mysqls = part.text == "Note" || part.text == "System";
        if (is_mysqls && line.stamps) return Level::info;
        return level != Level::none && is_upper(part.text[1]) ? std::optional(level) : std::nullopt;
    }
    const bool is_in_capitals = is_upper(part.text[1]);
    const bool is_meant = level != Level::none ? is_in_capitals && (line.stamps || part.has_colon)
                          : is_in_capitals
                              ? part.has_colon && part.rest.starts_with("  ")
                              : part.has_colon && (part.text == "note" || part.text == "help");
    return is_meant ? std::optional(level) : std::nullopt;
}

// A letter beside a stamp: "[W] slow", "W | slow", "W! slow", "W Cart: slow" or "W [main] slow".
// The "I" of "I gave up" has none of these marks.
std::optional<Level> letter_as_level(const Part& part, const LogLine& line) {
    const Level level = level_of_letter(part.text[0]);
    if (level == Level::none || !is_upper(part.text[0])) return std::nullopt;
    const Part next = first_part(part.rest);
    if (!line.stamps && !(next.shape == Part::group && has_clock(next.text))) return std::nullopt;
    const auto is_before_bracket = [](const Part& one) {
        return after_blanks(one.rest).starts_with('[');
    };
    const bool is_before_source =
        next.shape == Part::word && (next.has_colon || next.is_set_off() ||
                                     (is_upper(next.text.back()) && is_before_bracket(next)));
    const bool is_marked = part.shape == Part::group || part.text.ends_with('!') ||
                           part.is_set_off() || part.rest.starts_with("  ") ||
                           is_before_bracket(part) || is_before_source;
    return is_marked ? std::optional(level) : std::nullopt;
}

}  // namespace

bool Part::is_set_off() const {
    const Text ahead = after_blanks(rest);
    if (rest.starts_with('\t')) return !ahead.starts_with('{');
    if (ahead.empty() || !is_sign(ahead[0])) return false;
    const Text next = first_word(ahead);
    return next.starts_with('|') || (next != "->" && std::ranges::all_of(next, is_sign));
}

Part first_part(Text text) {
    text = after_blanks(text);
    if (text.empty()) return {};
    const auto part = [&](Part::Shape shape, Text inside, std::size_t size) {
        const bool has_colon = text.substr(size).starts_with(':');
        return Part{shape, inside, has_colon, text.substr(size + has_colon)};
    };
    if (is_one_of(text[0], "[(<")) {
        if (const std::size_t end = closer_of(text, 0,
                                              text[0] == '['   ? ']'
                                              : text[0] == '(' ? ')'
                                                               : '>'))
            return part(Part::group, trimmed_end(after_blanks(text.substr(1, end - 1))), end + 1);
    }
    // Airflow: {taskinstance.py:1157}
    if (const Text word = text[0] == '{' ? first_word(text) : Text();
        word.ends_with('}') && is_qualified(word.substr(1, word.size() - 2)))
        return part(Part::group, word.substr(1, word.size() - 2), word.size());
    if (const Text signs = leading(text, is_sign); !signs.empty()) {
        const bool is_apart = signs.size() == text.size() || is_blank(text[signs.size()]);
        if (is_apart || signs == "|" || signs == ":")
            return part(Part::divider, signs, signs.size());
    }
    if (const std::size_t size = stamp_size(text))
        return part(Part::stamp, text.substr(0, size), size);

    const auto ends_word = [](auto byte) {
        return (byte <= ' ') | (byte == '[') | (byte == '|') | (byte == '{');
    };
    Text word = text.substr(0, 1 + Scanner(text.substr(1)).take_until(ends_word).size());
    if (text.substr(word.size()).starts_with('{')) {
        const std::size_t end = closer_of(text, word.size(), '}');
        if (end && text.substr(end).starts_with("}:")) return part(Part::group, {}, end + 1);
    }
    if (word.size() > 1 && word.back() == ':') word.remove_suffix(1);
    const std::size_t digits = leading(word, is_numeral).size();
    const bool is_time = digits && (digits == epoch_digits || has_clock(word.substr(0, 8)));
    return part(is_time ? Part::stamp : Part::word, word, word.size());
}

std::optional<Level> level_in(const Part& part, const LogLine& line) {
    const bool is_group = part.shape == Part::group;
    if (!is_group && part.shape != Part::word) return std::nullopt;
    if (part.text.size() == 1u + part.text.ends_with('!')) return letter_as_level(part, line);
    const auto level = level_of_word(part.text);
    if (!level) return is_group || part.has_colon ? level_among_pieces(part) : std::nullopt;
    if (is_everyday_word(part.text)) return everyday_word_as_level(part, *level, line);
    if (is_group || is_upper(part.text[1])) return level;

    // In lower case it may be the message's first word, or a key in a dumped object.
    if (line.indent > 1 && !line.stamps) return std::nullopt;
    const Part next = first_part(part.rest);
    const bool follows_stamp = line.stamps && is_lower(part.text[0]) && *level != Level::error;
    const bool is_header = follows_stamp || part.has_colon || part.rest.starts_with("  ") ||
                           part.is_set_off() || next.shape == Part::stamp ||
                           (line.stamps && (next.shape == Part::group || is_qualified(next.text)));
    return is_header ? level : std::nullopt;
}

bool is_qualified(Text word) {
    const Text name = leading(word, is_in_logger);
    const Text rest = word.substr(name.size());
    if (name.empty() || is_numeral(name[0]) || name.back() == '.') return false;
    if (rest.starts_with("::")) return !has(rest, '(');
    // Python's loggers may give a function and a line: "cart:add:12".
    const bool has_line = rest.starts_with(':') && is_number(rest.substr(rest.rfind(':') + 1));
    if (has_line && rest.rfind(':') > 0 && !is_numeral(rest[1])) return true;
    const std::size_t dot = name.rfind('.');
    if (dot == name.npos || is_numeral(name[dot + 1]) || other_endings.find(name.substr(dot + 1)))
        return false;
    return has_line ? rest.rfind(':') == 0 : rest.empty() && !has(name, '/') && !is_code_file(name);
}

}  // namespace parasol::events
