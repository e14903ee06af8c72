#include "records/parsed_lines.hpp"

#include <future>

namespace parasol {
namespace {

// Less text than this is parsed before a new thread has started.
constexpr std::size_t least_per_thread = 128 << 10;

// `cat` leaves byte-order marks inside a stream, and a crash leaves zeros.
std::string_view trimmed(std::string_view line) {
    constexpr std::string_view mark = "\xef\xbb\xbf";
    const auto is_padding = [](char byte) {
        return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\0';
    };
    while (!line.empty() && (is_padding(line.front()) || line.starts_with(mark)))
        line.remove_prefix(is_padding(line.front()) ? 1 : mark.size());
    while (!line.empty() && (is_padding(line.back()) || line.ends_with(mark)))
        line.remove_suffix(is_padding(line.back()) ? 1 : mark.size());
    return line;
}

// Takes whole lines from the text's start, of at least this size if it has that much.
std::string_view take_lines(std::string_view& text, std::size_t size) {
    const std::size_t line_end = text.find('\n', size);
    const std::string_view lines = line_end == text.npos ? text : text.substr(0, line_end + 1);
    text.remove_prefix(lines.size());
    return lines;
}

}  // namespace

ParsedLines::ParsedLines(std::string_view text, MakeParser make_parser, const LineOptions& options,
                         std::size_t threads) {
    items_.reserve(text.size() + text.size() / 4);
    const std::size_t share =
        std::max(least_per_thread, text.size() / std::max(threads, std::size_t{1}));
    const std::string_view first = take_lines(text, share);
    std::vector<std::future<ParsedLines>> others;
    while (!text.empty()) {
        // With no room for another thread, the default policy does the work in get().
        others.push_back(std::async([=, lines = take_lines(text, share)] {
            ParsedLines part;
            part.items_.reserve(lines.size() + lines.size() / 4);
            part.parse(lines, *make_parser(options));
            return part;
        }));
    }
    parse(first, *make_parser(options));
    for (auto& other : others) append(other.get());
}

void ParsedLines::parse(std::string_view text, LineParser& parser) {
    const char* const text_end = text.data() + text.size();
    for (; !text.empty(); ++line_count_) {
        std::string_view line = take_lines(text, 0);
        if (line.ends_with('\n')) line.remove_suffix(1);
        if (line.ends_with('\r')) line.remove_suffix(1);
        const std::string_view record = trimmed(line);
        if (record.empty()) continue;
        const auto spare = static_cast<std::size_t>(text_end - record.data()) - record.size();
        const std::size_t first_item = items_.size();
        const bool is_parsed = parser.parse(Scanner(record, spare), items_);
        if (!is_parsed) {
            items_.keep_first(first_item);
            declined_.push_back(rows_.size());
        }
        rows_.push_back({line, line_count_, first_item, items_.size(),
                         is_parsed ? State::parsed : State::unsettled});
    }
}

void ParsedLines::append(const ParsedLines& later) {
    for (const std::size_t row : later.declined_) declined_.push_back(rows_.size() + row);
    const std::size_t before = items_.size();
    for (const auto& [line, lines_before, first, last, state] : later.rows_)
        rows_.push_back({line, line_count_ + lines_before, before + first, before + last, state});
    items_.add_range(later.items_, 0, later.items_.size());
    line_count_ += later.line_count_;
}

void ParsedLines::give_items(std::size_t row, const Record& items) {
    rows_.at(row) = {line(row), lines_before(row), items_.size(), items_.size() + items.size(),
                     State::parsed};
    items_.add_range(items, 0, items.size());
}

std::size_t ParsedLines::add_to(Intake& intake, std::size_t row) const {
    Record record;
    for (; row < rows_.size() && rows_[row].state != State::unsettled && !intake.full(); ++row) {
        const auto& [line, lines_before, first_item, last_item, state] = rows_[row];
        if (state == State::dropped) continue;
        record.clear();
        record.add_range(items_, first_item, last_item);
        intake.take(record, line);
    }
    return row;
}

}  // namespace parasol
