// What an event's lines add up to.
#include "events/event.hpp"

#include "events/requests.hpp"

namespace parasol::events {
namespace {

bool has_any(Text text, std::initializer_list<Text> parts) {
    return std::ranges::any_of(parts, [&](Text part) { return has(text, part); });
}

}  // namespace

// A trace below "INFO order accepted" is a crash, and an event of its own.
bool Event::expects_trace() const {
    const LogLine& head = *head_;
    if (head.is_request || head.has_level_field || !head.trace.empty()) return false;
    if (head.kind != Kind::text || state_.is_doubtful) return true;
    if (std::max(head.level, state_.late_level) >= Level::warning) return true;
    const Text said = message();
    if (said.ends_with(':') || has_any(said, {"error", "Error", "xception", "panic"})) return true;
    return head.has_level() && has_any(said, {"fail", "Fail", "retry", "Retry"});
}

bool Event::counts(const LogLine* next) const {
    const LogLine& head = *head_;
    if (head.kind == Kind::blank) return false;
    if (state_.is_doubtful) {
        // If the file's other events have a header, this one's must be in the file before.
        const bool has_headers = next && (next->has_level() || next->stamps > head.stamps);
        if (has_headers && (head.kind != Kind::thrown || state_.has_frames)) return false;
        if (head.kind == Kind::text && state_.has_frames) return !type_.empty();
    }
    // Frames with no head count only if they lead to an exception.
    if (head.continues_always() || (head.kind == Kind::traceback && !head.has_level()))
        return !type_.empty();
    const bool says_something = !head.trace.empty() || !type_.empty() || !message().empty();
    return says_something || head.has_level() || head.is_request;
}

bool Event::is_open() const {
    if (state_.is_doubtful || state_.next == Next::message) return true;
    // Python names the exception last, and another trace may be chained to it.
    return (!state_.has_frames || state_.is_python) && expects_trace();
}

Level Event::level() const {
    const LogLine& head = *head_;
    if (const Level own = std::max(head.level, state_.late_level); own != Level::none) return own;
    if (!head.request.status.empty()) return level_of_status(head.request.status);
    const bool has_failed = !head.trace.empty() || (state_.has_frames && expects_trace()) ||
                            !thrown().type.empty() || head.message.starts_with("Error:");
    return has_failed ? std::max(Level::error, head.wrapper_level) : head.wrapper_level;
}

Text Event::message() const {
    const LogLine& head = *head_;
    const bool only_leads_in = head.kind == Kind::traceback || head.kind == Kind::location ||
                               head.continues_always() || state_.is_doubtful;
    if (only_leads_in && !type_.empty()) return {};
    return head.message.empty() ? Text(late_message_) : head.message;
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
        // Many programs start a message with "Error:", so that alone proves no exception.
        const Thrown found = thrown_at_start(head.message).value_or(Thrown());
        return is_traced || (found.has_telling_name() && found.type != "Error") ? found : Thrown();
    }
    if (!is_traced && head.level < Level::warning) return {};
    if (const auto found = thrown_within(message())) return *found;
    // Beside frames, a name need not be a telling one.
    for (Text rest = is_traced ? message() : Text(); !(rest = after_blanks(rest)).empty();) {
        if (first_word(rest).ends_with(':') && kind_of_message(rest, 0) == Kind::thrown)
            return *thrown_at_start(rest);
        take_word(rest);
    }
    return is_traced && has(message(), "panic") ? Thrown{"panic", {}} : Thrown();
}

}  // namespace parasol::events
