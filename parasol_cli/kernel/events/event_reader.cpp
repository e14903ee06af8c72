#include "events/event_reader.hpp"

namespace parasol::events {
namespace {

std::size_t end_of_line(Text text, std::size_t start) {
    return std::min(text.find('\n', start), text.size());
}

}  // namespace

EventReader::EventReader(Text text, std::size_t start, Text message_name)
    : text_(text),
      message_name_(message_name),
      readers_{LineReader(message_name), LineReader(message_name)},
      next_start_(start) {
    read_next_line();
}

void EventReader::read_next_line() {
    next_end_ = end_of_line(text_, next_start_);
    readers_[ahead_].read(text_.substr(next_start_, next_end_ - next_start_));
}

bool EventReader::advance() {
    if (next_start_ == text_.size()) return false;
    start_ = next_start_;
    const LogLine& head = readers_[ahead_].line();
    ahead_ = 1 - ahead_;
    const LogLine& next = readers_[ahead_].line();
    event_.begin(head, is_first_);
    written_end_ = next_end_;
    bool is_too_long = false;
    while ((next_start_ = std::min(next_end_ + 1, text_.size())) < text_.size()) {
        read_next_line();
        is_too_long = next_start_ - start_ >= longest_event;
        if (is_too_long || !event_.continues_with(next)) break;
        event_.add(next);
        if (!trimmed_end(text_.substr(next_start_, next_end_ - next_start_)).empty())
            written_end_ = next_end_;
    }
    counts_ = event_.counts(next_start_ < text_.size() ? &next : nullptr);
    is_first_ = is_too_long || (is_first_ && head.kind == Kind::blank);

    if (head.kind != Kind::repeat) {
        repeated_.reset();
        said_ = counts_ ? std::optional(Said{start_, next_start_}) : std::nullopt;
    } else if (!said_ || start_ - said_->start >= longest_event) {
        repeated_.reset();
    } else if (!repeated_) {
        repeated_ =
            std::make_unique<EventReader>(text_.substr(0, said_->end), said_->start, message_name_);
        repeated_->is_first_ = false;
        repeated_->advance();
    }
    return true;
}

Text EventReader::lines() const { return text_.substr(start_, written_end_ - start_); }

// A line with a header begins an event unless it looks like a continuation, or the line before
// announces it. A line without one does if it is past the loose lines that an event can have.
std::optional<std::size_t> first_sure_start(Text text, Text message_name) {
    LineReader reader(message_name);
    // How many lines in a row have looked like heads, with the same stamps and wrappers before
    // them.
    int run = 0;
    std::pair<int, bool> last_prefix;
    for (std::size_t start = 0, end; start < text.size(); start = end + 1) {
        end = end_of_line(text, start);
        const LogLine& line = reader.read(text.substr(start, end - start));
        if (line.kind == Kind::blank) continue;
        const std::pair prefix(line.stamps, line.stream.empty());
        const bool is_alike = std::exchange(last_prefix, prefix) == prefix && !line.indent;
        if (!Event::looks_like_head(line)) {
            run = 0;
            continue;
        }
        const bool has_header = line.has_level() || line.is_request;
        if (has_header ? run > 0 : is_alike && run > Event::most_loose_lines) return start;
        run = line.next != Next::anything ? 0 : is_alike ? run + 1 : 1;
    }
    return std::nullopt;
}

std::size_t restart_point(Text text, std::size_t offset, Text message_name) {
    std::size_t from = 0;
    for (const std::size_t reach : {longest_event / 128, longest_event / 16, longest_event}) {
        if (offset <= reach) return 0;
        from = std::min(end_of_line(text, offset - reach - 1) + 1, offset);
        if (const auto sure = first_sure_start(text.substr(from, offset - from), message_name))
            return from + *sure;
    }
    return from;
}

}  // namespace parasol::events
