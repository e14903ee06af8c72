#include "events/layout_pattern.hpp"

#include "events/stamps.hpp"

#include <charconv>

namespace parasol::events {

namespace {

constexpr auto bit_of_byte = [] {
    std::array<std::uint64_t, 256> table;
    for (std::size_t byte = 0; byte < table.size(); ++byte)
        table[byte] = std::uint64_t{1} << (is_numeral(static_cast<char>(byte)) ? '0' : byte) % 64;
    return table;
}();

// Behind a stamp, "backup failed: disk full" has the form of syslog's "box kernel: hello".
const WordTable<bool> outcomes{
    {true, "failed failure error warning denied refused started finished completed done"}};

std::uint64_t bits_of(Text text) {
    std::uint64_t bits = 0;
    for (const unsigned char byte : text) bits |= bit_of_byte[byte];
    return bits;
}

}  // namespace

Openings Openings::of(Text text) { return {{bits_of(take_word(text)), bits_of(take_word(text))}}; }

LayoutPattern::LayoutPattern(const char* pattern) {
    using enum Part;
    static const WordTable<Part> parts{
        {n, "n"},           {line, "line"},         {times, "times"},   {priority, "priority"},
        {letter, "letter"}, {stamp, "stamp"},       {level, "level"},   {word, "word"},
        {any, "any"},       {file, "file"},         {source, "source"}, {program, "program"},
        {stream, "stream"}, {severity, "severity"},
    };
    for (Text rest = pattern; !rest.empty();) {
        std::size_t size = 1;
        if (rest[0] == '{') {
            size = rest.find('}') + 1;
            steps_.push_back({parts.find(rest.substr(1, size - 2))->meaning, {}});
        } else if (rest[0] == ' ' || rest[0] == '$') {
            steps_.push_back({rest[0] == ' ' ? blanks : end, {}});
        } else {
            size = std::min(rest.find_first_of("{ $"), rest.size());
            steps_.push_back({literal, rest.substr(0, size)});
        }
        rest.remove_prefix(size);
    }
    if (steps_.size() > most_steps) throw std::logic_error("a layout has too many parts");
    std::size_t place = 0;
    for (const auto& [part, text] : steps_) {
        place += part == blanks;
        if (place == needed_.words.size() || part == any || part == stamp) break;
        needed_.words[place] |= bits_of(part >= n && part <= priority ? "0" : text);
    }
}

bool LayoutPattern::may_start_with(char byte) const {
    const Step& first = steps_.front();
    if (first.part == Part::literal) return byte == first.literal[0];
    if (first.part == Part::n || first.part == Part::stamp) return is_numeral(byte);
    if (first.part == Part::letter) return level_of_letter(byte) != Level::none;
    if (first.part == Part::word && is_numeral(byte)) return true;  // A host may be an address.
    return is_alpha(byte) || (is_one_of(byte, "/._") && first.part != Part::level);
}

std::optional<std::size_t> LayoutPattern::match(Text text, LogLine& line) const {
    std::array<std::size_t, most_steps + 1> starts;
    std::size_t at = starts[0] = 0;
    for (std::size_t step = 0; step < steps_.size(); ++step) {
        const std::size_t size = size_of(step, text.substr(at));
        if (steps_[step].part == Part::end ? at < text.size() : size == 0) return std::nullopt;
        starts[step + 1] = at += size;
    }
    for (std::size_t step = 0; step < steps_.size(); ++step)
        note(steps_[step].part, text.substr(starts[step], starts[step + 1] - starts[step]), line);
    return at;
}

std::size_t LayoutPattern::size_of(std::size_t step, Text text) const {
    using enum Part;
    const auto& [part, wanted] = steps_[step];
    if (text.empty() || part == end) return 0;
    if (part == literal) return text.starts_with(wanted) ? wanted.size() : 0;
    if (part == blanks) return leading(text, is_blank).size();
    if (part == letter) return level_of_letter(text[0]) != Level::none;
    if (part == stamp) return stamp_size(text);
    if (part <= priority) return leading(text, is_numeral).size();

    const Text next = step + 1 < steps_.size() ? steps_[step + 1].literal : Text();
    if (part == any) {
        const std::size_t size = text.find(next);
        return size == text.npos ? 0 : size;
    }
    const unsigned char stop = next.empty() ? ' ' : next[0];
    const Text found = Scanner(text).take_until(
        [=](auto byte) { return (byte == stop) | (byte == ' ') | (byte == '\t'); });
    if (part == file && !is_code_file(found)) return 0;
    if (part == program && (has(found, '"') || outcomes.find(found))) return 0;
    if ((part == level || part == severity) &&
        (!level_of_word(found) || (is_everyday_word(found) && found != "note")))
        return 0;
    return found.size();
}

void LayoutPattern::note(Part part, Text text, LogLine& line) {
    if (part == Part::line) line.line_number = text;
    if (part == Part::file) line.file = text;
    if (part == Part::source || part == Part::program || part == Part::file) line.source = text;
    if (part == Part::stream || part == Part::program) line.stream = text;
    if (part == Part::priority) line.wrapper_level = level_of_priority(text);
    if (part == Part::severity) line.wrapper_level = *level_of_word(text);
    if (part == Part::letter) line.level = level_of_letter(text[0]);
    if (part == Part::level) {
        line.level = *level_of_word(text);
        if (!line.has_level()) line.kind = Kind::sequel;
    }
    if (part == Part::times) {
        std::uint32_t times = 1;  // Stays 1 if the number is too large to be true.
        std::from_chars(text.data(), text.data() + text.size(), times);
        line.times = std::max(times, 1u);
    }
}

}  // namespace parasol::events
