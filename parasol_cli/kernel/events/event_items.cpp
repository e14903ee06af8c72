#include "events/event_items.hpp"

#include "events/requests.hpp"
#include "events/routes.hpp"

namespace parasol::events {
namespace {

constexpr std::size_t longest_name = 120;
constexpr Text no_message = "(no message)", no_request = "(malformed request)";

// Without what tells copies of one program apart, as in "web-1" or "kworker/3:1", and with one
// folder at most.
Text general_name(Text name) {
    if (name.empty() || is_numeral(name[0]) || name == "-") return {};
    const std::size_t slash = has(name, '/') ? name.rfind('/') : 0;
    if (slash && is_code_file(name))
        return name.substr(name.rfind('/', slash - 1) + 1, longest_name);
    if (name[0] == '/') name.remove_prefix(slash + 1);
    for (Scanner rest(name);; rest.skip_digits()) {
        rest.take_until([](auto byte) { return (byte >= '0') & (byte <= '9'); });
        if (rest.at_end()) return name.substr(0, longest_name);
        const std::size_t at = name.size() - rest.rest().size();
        if (at > 0 && is_one_of(name[at - 1], "-_@./:#[") && !is_code_file(name))
            return name.substr(0, at - 1);
    }
}

}  // namespace

const Record& EventItems::fields_of(const Event& event) {
    event_ = &event;
    thrown_ = event.thrown();
    const LogLine& head = event.head();
    write_route(head.request.target, route_);
    fields_.clear();
    const auto add_if_known = [&](Text prefix, Text value) {
        if (!value.empty()) fields_.add(prefix, value);
    };
    fields_.add("level=", name_of(event.level()));
    fields_.add("source=", general_name(head.source));
    add_if_known("method=", head.request.method);
    add_if_known("route=", route_);
    add_if_known("status=", head.request.status);
    add_if_known("exception=", thrown_.type.substr(0, longest_name));
    if (!head.line_number.empty()) {
        scratch_.assign(general_name(head.file)).append(head.file.empty() ? "" : ":");
        fields_.add("statement=", scratch_.append(head.line_number.substr(0, longest_name)));
    }
    return fields_;
}

bool EventItems::has_field(Text prefix) const {
    for (std::size_t place = 0; place < fields_.size(); ++place) {
        if (is_same_word(fields_[place].substr(0, prefix.size()), prefix)) return true;
    }
    return false;
}

void EventItems::write_message() {
    if (event_->head().is_request) return wording_.clear();
    write_wording(event_->message(), thrown_, wording_);
    // The tokenizer would drop a colour code that is cut short, and all the text after it.
    if (has(wording_, '\x1b')) std::ranges::replace(wording_, '\x1b', ' ');
    const auto is_visible = [](unsigned char byte) { return byte > ' ' && byte != 0x7f; };
    if (std::ranges::none_of(wording_, is_visible)) wording_ = no_message;
}

// A wrong guess would split one message into many, so it counts only if it tells of a failure.
Text EventItems::shown_status() const {
    const Request& request = event_->head().request;
    const bool is_shown = !request.is_guess || level_of_status(request.status) == Level::error;
    return is_shown ? request.status : Text();
}

// A message of the author's own, such as "request handled", needs its route only if it failed.
// Beside a guessed status, the message has the method and a masked target already.
bool EventItems::names_route() const {
    const LogLine& head = event_->head();
    if (head.request.is_guess) return false;
    return head.is_request || level_of_status(head.request.status) > Level::info;
}

Text EventItems::wording() {
    write_message();
    const Request& request = event_->head().request;
    if (shown_status().empty()) return wording_;
    const bool has_route = names_route();
    for (const Text part :
         {has_route ? request.method : "", has_route ? request.target : "", request.status}) {
        if (!part.empty()) wording_.append(wording_.empty() ? "" : " ").append(part);
    }
    return wording_;
}

// The tokenizer would mask a request's route and status, so they follow the message as they are.
// Each segment is a token, so that a template can have a mask for just one: GET /users/<*> 200
void EventItems::add_to(Block& block) {
    write_message();
    hide_long_values(wording_);
    const Request& request = event_->head().request;
    const Text status = shown_status();
    ending_.clear();
    if (!status.empty() && names_route()) {
        if (!request.method.empty()) ending_.push_back({request.method});
        for (Text route = route_; !route.empty(); route.remove_prefix(ending_.back().text.size())) {
            const std::size_t last = std::min(route.find('/', 1), route.size() - 1);
            ending_.push_back({route.substr(0, last + 1), route.size() < route_.size()});
        }
        if (ending_.empty() && wording_.empty()) wording_ = no_request;
    }
    if (!status.empty()) ending_.push_back({status});
    tokenizer_.add_items(block, wording_, ending_);
    fields_.add_to(block);
}

}  // namespace parasol::events
