// Which lines belong to an event.
#include "events/event.hpp"

namespace parasol::events {
namespace {

const WordTable<bool> sql_clauses{
    {true,
     "FROM WHERE AND OR SET VALUES JOIN LEFT RIGHT INNER ON GROUP ORDER HAVING LIMIT OFFSET "
     "UNION RETURNING"}};

bool ends_in_opener(Text message) {
    return !message.empty() && is_one_of(message.back(), ":,({[\\");
}

bool is_sql_clause(Text message) {
    const Text word = first_word(message);
    return sql_clauses.find(word) && is_upper(word.back());
}

// Go's frames have no indent: "main.(*Cart).add(0xc000140180)", "created by main.main".
bool is_go_call(Text message) {
    return message.starts_with("created by ") ||
           (message.ends_with(')') && has(first_word(message), '('));
}

// zap writes a function's name alone above each place: "main.(*Cart).add".
bool is_go_function(Text message) { return has(message, '.') && first_word(message) == message; }

// The rich library draws a box around a Python trace.
bool is_in_box(Text message) { return message.starts_with("│") || message.starts_with("╰"); }

bool is_python_frame(const LogLine& line) {
    return line.kind == Kind::frame && line.message.starts_with("File ");
}

// "During handling of the above exception, another exception occurred:", and its like.
bool chains_traces(const LogLine& line) {
    return line.kind == Kind::frame && has(line.message, " above exception");
}

}  // namespace

bool Event::looks_like_head(const LogLine& line) {
    if (line.kind != Kind::text || line.is_indented() || thrown_at_start(line.message))
        return false;
    if (is_in_box(line.message)) return false;
    return line.has_level() || !(is_sql_clause(line.message) || is_go_call(line.message));
}

void Event::begin(const LogLine& head, bool is_first) {
    head_ = &head;
    state_ = {.next = head.next, .runs_on = ends_in_opener(head.message)};
    state_.has_frames = head.kind == Kind::frame;
    state_.is_in_python_trace = head.kind == Kind::traceback || is_python_frame(head);
    state_.is_chained = chains_traces(head);
    state_.is_python = state_.is_in_python_trace || state_.is_chained;
    if (is_first && !head.has_level() && !head.is_request && head.trace.empty()) {
        state_.is_doubtful = head.kind == Kind::thrown || head.kind == Kind::traceback ||
                             head.continues_always() || head.is_indented() ||
                             is_sql_clause(head.message) || is_go_call(head.message);
    }
    // The line of code that Node quotes may look like anything.
    if (head.kind == Kind::location) state_.next = Next::rest_of_line;
    late_message_.clear();
    type_.clear();
    text_.clear();
}

bool Event::continues_with(const LogLine& line) const {
    const LogLine& head = *head_;
    if (line.kind == Kind::blank) return true;
    if (line.kind == Kind::repeat || head.kind == Kind::repeat || head.kind == Kind::blank)
        return false;
    if (!line.stream.empty() && line.stream != head.stream) return false;
    if (state_.next != Next::anything) return is_awaited(line);
    if (line.continues_always() || ends_python_trace(line)) return true;
    if (state_.is_in_python_trace && is_in_box(line.message)) return true;
    if (!line.trace.empty()) return false;

    const bool has_no_trace = !state_.has_frames && !state_.has_thrown && head.kind != Kind::thrown;
    if (line.kind == Kind::traceback)
        return state_.is_chained || (has_no_trace && head.kind == Kind::text && expects_trace());
    if (line.kind == Kind::thrown && !line.has_level() && !line.is_indented())
        return has_no_trace && (line.stamps == 0 || line.stamps < head.stamps) && expects_trace();
    return continues_with_text(line);
}

// For a line that the one before has announced, which may still have failed to come.
bool Event::is_awaited(const LogLine& line) const {
    if (state_.next == Next::rest_of_line && head_->kind != Kind::location) return true;
    if (line.next == Next::message || line.is_request) return false;
    return !line.has_level() || !(head_->has_level() || line.stamps || line.has_level_field);
}

bool Event::ends_python_trace(const LogLine& line) const {
    if (!state_.is_in_python_trace || !state_.has_frames || line.is_indented()) return false;
    // Some loggers repeat the head's header on every line of a trace.
    const bool has_other_header =
        line.has_level() && (line.level != head_->level || line.source != head_->source);
    return !has_other_header && line.stamps <= head_->stamps && thrown_at_start(line.message);
}

bool Event::continues_with_text(const LogLine& line) const {
    const LogLine& head = *head_;
    if (state_.is_in_python_trace && line.is_indented()) return true;
    if (line.has_level() || line.is_request || line.next == Next::message) return false;
    // A bare line lacks the stamp or the wrapper that the head has.
    const bool is_bare = line.stamps < head.stamps || (line.stream.empty() && !head.stream.empty());

    // Without a header above it, an indent may just be a program's style: "   Compiling shop".
    const bool is_deeper =
        line.indent > (head.has_level() || head.continues_always() ? 0 : head.indent);
    if (is_deeper && is_bare) return true;
    if (is_deeper && line.is_indented() && (head.has_level() || state_.runs_on || expects_trace()))
        return true;

    if (state_.has_frames && is_go_call(line.message)) return true;
    if ((is_bare || !line.stamps) && is_sql_clause(line.message)) return true;

    // Any other bare line may be another writer's, so it takes a head that is likely to go on.
    if (!is_bare || line.kind == Kind::location || state_.loose_lines == most_loose_lines)
        return false;
    if (line.records.size() > head.records.size()) return state_.runs_on;
    if (head.level == Level::warning && is_go_function(line.message)) return true;
    return state_.runs_on || state_.has_frames || head.level >= Level::error;
}

void Event::add(const LogLine& line) {
    if (line.kind == Kind::blank) return;
    const Next awaited = state_.next;
    state_.next = line.next == Next::rest_of_line ? line.next : Next::anything;
    const bool is_text = line.kind == Kind::text;
    state_.loose_lines =
        is_text && !line.indent ? std::min(state_.loose_lines + 1, most_loose_lines) : 0;
    state_.runs_on = line.indent || ends_in_opener(line.message) || (state_.runs_on && is_text);
    if (awaited == Next::message) {
        late_message_ = line.kind == Kind::traceback ? Text() : line.message;
        state_.late_level = line.level;
    }
    if (awaited != Next::rest_of_line) follow_trace(line);
}

void Event::follow_trace(const LogLine& line) {
    const bool is_first_thrown = line.kind == Kind::thrown && !state_.has_thrown &&
                                 !state_.has_frames && head_->kind != Kind::thrown;
    // In an exception group, each member ends as in "| KeyError: 7". The last names the event.
    const bool is_in_group = state_.is_python && line.message.starts_with("| ");
    const auto member = is_in_group ? thrown_at_start(line.message.substr(2)) : std::nullopt;
    const bool ends_member = member && member->has_telling_name();
    state_.has_frames |= is_in_group || (state_.is_python && is_in_box(line.message));
    if (is_first_thrown || ends_member || ends_python_trace(line)) {
        const auto thrown = ends_member ? member : thrown_at_start(line.message);
        if (thrown && expects_trace()) {
            type_ = thrown->type;
            text_ = thrown->text;
        }
        state_.has_thrown = true;
        state_.is_in_python_trace = false;
    }
    const bool is_python = line.kind == Kind::traceback || is_python_frame(line);
    if (is_python && (state_.is_python || !state_.has_frames)) {
        // A trace that starts at the program's top is a crash, which no logger has introduced.
        if (!state_.has_frames && head_->kind == Kind::traceback &&
            line.message.ends_with("<module>"))
            state_.is_doubtful = false;
        state_.is_python = state_.is_in_python_trace = true;
    }
    state_.is_chained = chains_traces(line);
    state_.is_python |= state_.is_chained && state_.is_doubtful;
    state_.has_frames |= line.kind == Kind::frame;
}

}  // namespace parasol::events
