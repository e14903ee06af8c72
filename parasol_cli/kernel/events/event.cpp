#include "events/event.hpp"

namespace parasol::events {
namespace {

const WordTable<bool> sql_clauses{
    {true,
     "FROM WHERE AND OR SET VALUES JOIN LEFT RIGHT INNER ON GROUP ORDER HAVING LIMIT OFFSET "
     "UNION RETURNING"}};

bool has_any(Text text, std::initializer_list<Text> parts) {
    return std::ranges::any_of(parts, [&](Text part) { return has(text, part); });
}

bool ends_in_opener(Text message) { return !message.empty() && has(":,({[\\", message.back()); }

bool is_sql_clause(Text message) {
    const Text word = first_word(message);
    return sql_clauses.find(word) && is_upper(word.back());
}

// "main.(*Cart).add(0xc000140180)", or "created by main.main"
bool is_go_call(Text message) {
    return message.starts_with("created by ") ||
           (message.ends_with(')') && has(first_word(message), '('));
}

bool is_part_of_trace(Kind kind) { return kind == Kind::frame || kind == Kind::sequel; }

}  // namespace

bool Event::is_plain(const LogLine& line) {
    if (line.is_request) return true;
    return !thrown_at_start(line.message)
               ? line.has_level() || !(is_sql_clause(line.message) || is_go_call(line.message))
               : false;
}

void Event::begin(const LogLine& head, bool is_first) {
    head_ = &head;
    state_ = {.next = head.next, .runs_on = ends_in_opener(head.message)};
    state_.has_frames = head.kind == Kind::frame;
    state_.is_python = state_.is_in_python_trace =
        head.kind == Kind::traceback || (state_.has_frames && head.message.starts_with("File "));
    state_.is_chained = state_.has_frames && head.message.ends_with("exception:");
    state_.is_doubtful =
        is_first && !head.has_level() && !head.is_request && head.trace.empty() &&
        (head.kind == Kind::thrown || head.kind == Kind::traceback || head.indent > 1 ||
         is_sql_clause(head.message) || is_go_call(head.message));
    late_message_.clear();
    type_.clear();
    text_.clear();
    if (head.kind == Kind::location) state_.next = Next::rest_of_line;
}

bool Event::expects_trace() const {
    const LogLine& head = *head_;
    if (head.is_request || head.has_level_field || !head.trace.empty()) return false;
    if (head.kind != Kind::text || state_.is_doubtful) return true;
    if (std::max(head.level, state_.level) >= Level::warning) return true;
    const Text said = message();
    if (said.ends_with(':') || has_any(said, {"rror", "xception", "panic"})) return true;
    return head.has_level() && has_any(said, {"fail", "Fail", "etry"});
}

bool Event::ends_python_trace(const LogLine& line) const {
    if (!state_.is_in_python_trace || !state_.has_frames || line.indent > 1) return false;
    // Some loggers repeat the header on every line of a trace.
    const bool has_other_header =
        line.has_level() && (line.level != head_->level || line.source != head_->source);
    if (has_other_header || line.stamps > head_->stamps) return false;
    return thrown_at_start(line.message).has_value();
}

bool Event::continues_with(const LogLine& line) const {
    if (line.kind == Kind::blank) return true;
    if (line.kind == Kind::repeat || head_->kind == Kind::repeat || head_->kind == Kind::blank)
        return false;
    if (!line.stream.empty() && line.stream != head_->stream) return false;
    if (state_.next == Next::rest_of_line && head_->kind != Kind::location) return true;
    const bool has_full_header = line.has_level() && (line.stamps || line.has_level_field);
    if (state_.next != Next::anything)
        return !has_full_header && line.next != Next::message &&
               (!line.has_level() || !head_->has_level());
    if (is_part_of_trace(line.kind) || ends_python_trace(line)) return true;
    if (!line.trace.empty()) return false;
    if (line.kind == Kind::traceback)
        return state_.is_chained || (!state_.has_frames && !state_.has_thrown && expects_trace() &&
                                     head_->kind == Kind::text);
    if (line.kind == Kind::thrown && !line.has_level() && line.indent < 2) {
        const bool is_second = state_.has_thrown || head_->kind == Kind::thrown ||
                               (state_.has_frames && !state_.is_doubtful);
        return !is_second && (line.stamps == 0 || line.stamps < head_->stamps) && expects_trace();
    }
    return continues_with_text(line);
}

bool Event::continues_with_text(const LogLine& line) const {
    const LogLine& head = *head_;
    if (state_.is_in_python_trace && line.indent > 1) return true;
    if (line.has_level() || line.is_request || line.next == Next::message) return false;
    // A line with fewer stamps than the head has no header of its own.
    const bool is_bare = line.stamps < head.stamps || (line.stream.empty() && !head.stream.empty());
    if (line.indent > (head.has_level() || is_part_of_trace(head.kind) ? 0 : head.indent)) {
        if (is_bare || (line.indent > 1 && (head.has_level() || state_.runs_on || expects_trace())))
            return true;
    }
    if (line.stamps > 0 && !is_bare) return state_.has_frames && is_go_call(line.message);
    if (is_sql_clause(line.message) || (state_.has_frames && is_go_call(line.message))) return true;
    if (!is_bare || state_.loose_lines == most_loose_lines) return false;
    if (line.records.size() > head.records.size() && !state_.runs_on) return false;
    return line.kind != Kind::location &&
           (state_.runs_on || state_.has_frames || head.level >= Level::error);
}

void Event::add(const LogLine& line) {
    if (line.kind == Kind::blank) return;
    const Next awaited =
        std::exchange(state_.next, line.next == Next::rest_of_line ? line.next : Next::anything);
    const bool is_loose = line.kind == Kind::text && line.indent == 0;
    state_.loose_lines = is_loose ? std::min(state_.loose_lines + 1, most_loose_lines) : 0;
    state_.runs_on = line.indent > 0 || ends_in_opener(line.message) ||
                     (state_.runs_on && line.kind == Kind::text);
    if (awaited == Next::rest_of_line) return;
    if (awaited == Next::message && line.kind != Kind::traceback) {
        late_message_ = line.message;
        state_.level = line.level;
        if (line.kind != Kind::thrown) return;
    }
    const bool ends_trace = ends_python_trace(line);
    state_.is_chained = line.kind == Kind::frame && (line.message.ends_with("exception:") ||
                                                     line.message.ends_with("exception occurred:"));
    if (line.kind == Kind::traceback ||
        (line.kind == Kind::frame && line.message.starts_with("File "))) {
        state_.is_python = state_.is_in_python_trace = true;
        // A trace from the program's top is no logged one, so it is not the end of another event.
        if (!state_.has_frames && head_->kind == Kind::traceback &&
            line.message.ends_with("<module>"))
            state_.is_doubtful = false;
    }
    if (line.kind == Kind::frame) state_.has_frames = true;
    const bool is_first_thrown =
        line.kind == Kind::thrown && !state_.has_thrown && !state_.has_frames;
    if (ends_trace || (is_first_thrown && head_->kind != Kind::thrown)) {
        if (expects_trace()) keep(*thrown_at_start(line.message));
        state_.has_thrown = true;
        state_.is_in_python_trace = false;
    }
}

void Event::keep(const Thrown& thrown) {
    type_ = thrown.type;
    text_ = thrown.text;
}

bool Event::counts(const LogLine* next) const {
    const LogLine& head = *head_;
    if (head.kind == Kind::blank) return false;
    if (state_.is_doubtful && next && next->has_level() && next->stamps) return false;
    const bool is_headless = is_part_of_trace(head.kind) ||
                             (state_.is_doubtful && state_.has_frames && head.kind == Kind::text);
    if (is_headless || (head.kind == Kind::traceback && !head.has_level())) return !type_.empty();
    return head.has_level() || head.is_request || !head.trace.empty() || !message().empty();
}

bool Event::is_open() const {
    if (state_.is_doubtful || state_.next == Next::message) return true;
    return (!state_.has_frames || state_.is_python) && expects_trace();
}

Level Event::level() const {
    const LogLine& head = *head_;
    if (const Level own = std::max(head.level, state_.level); own != Level::none) return own;
    if (!head.request.status.empty()) {
        const char hundreds = head.request.status[0];
        return hundreds == '5' ? Level::error : hundreds == '4' ? Level::warning : Level::info;
    }
    const bool has_failed = !thrown().type.empty() || (has_trace() && expects_trace()) ||
                            head.message.starts_with("Error:");
    return has_failed ? std::max(Level::error, head.wrapper_level) : head.wrapper_level;
}

Text Event::message() const {
    const Kind kind = head_->kind;
    const bool is_preamble = kind == Kind::traceback || kind == Kind::location ||
                             is_part_of_trace(kind) || state_.is_doubtful;
    if (is_preamble && !type_.empty()) return {};
    return head_->message.empty() ? Text(late_message_) : head_->message;
}

Thrown Event::thrown() const {
    const LogLine& head = *head_;
    if (!type_.empty()) return {type_, text_};
    if (!head.trace.empty()) {
        if (const auto found = thrown_in_trace(head.trace)) return *found;
    }
    if (!head.exception.empty()) return {head.exception, {}};
    const bool is_traced = !head.trace.empty() || (state_.has_frames && expects_trace());
    if (head.kind == Kind::thrown) {
        const Thrown found = thrown_at_start(head.message).value_or(Thrown());
        return is_traced || (found.has_telling_name() && found.type != "Error") ? found : Thrown();
    }
    if (!is_traced && head.level < Level::warning) return {};
    if (const auto found = thrown_within(message())) return *found;
    return is_traced && has(message(), "panic") ? Thrown{"panic", {}} : Thrown();
}

}  // namespace parasol::events
