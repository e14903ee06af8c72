#include "events/event_items.hpp"

#include "events/requests.hpp"

namespace parasol::events {
namespace {

constexpr std::size_t longest_name = 120;
constexpr Text no_message = "(no message)";

// Without what tells copies of one program apart, as in "web-1" or "kworker/3:1", and with one
// folder at most.
Text general_name(Text name) {
    if (const std::size_t last = name.rfind('/');
        last != name.npos && last > 0 && (name[0] == '/' || is_code_file(name)))
        name.remove_prefix(is_code_file(name) ? name.rfind('/', last - 1) + 1 : last + 1);
    for (std::size_t at = 1; at < name.size(); ++at) {
        if (is_numeral(name[at]) && has("-_@./:#[", name[at - 1]) && !is_code_file(name))
            return name.substr(0, at - 1);
    }
    return name.empty() || is_numeral(name[0]) || name == "-" ? Text() : name.substr(0, longest_name);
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

Text EventItems::wording() {
    const LogLine& head = event_->head();
    if (head.is_request) {
        const Request& request = head.request;
        return wording_.assign(request.method)
            .append(" ")
            .append(request.target)
            .append(" ")
            .append(request.status);
    }
    write_wording(event_->message(), thrown_, wording_);
    const bool has_token = std::ranges::any_of(
        wording_, [](unsigned char byte) { return byte > ' ' && byte != 0x7f; });
    return has_token ? wording_ : wording_ = no_message;
}

void EventItems::add_to(Block& block) {
    if (event_->head().is_request) {
        add_request_tokens();
    } else {
        wording();
        hide_long_values(wording_);
        tokenizer_.add_items(block, wording_);
    }
    fields_.add_to(block);
}

// The tokenizer would mask the route and the status, which are all that a request says. Each
// segment is a token, so that a template can have a mask for one of them: GET /users/ <*> 200
void EventItems::add_request_tokens() {
    const Request& request = event_->head().request;
    std::array<Text, 8> tokens;
    std::size_t count = 0;
    tokens[count++] = request.method.empty() ? "<*>" : request.method;
    for (Text route = route_; !route.empty(); ++count) {
        tokens[count] = route.substr(0, std::min(route.find('/', 1), route.size() - 1) + 1);
        route.remove_prefix(tokens[count].size());
    }
    tokens[count++] = request.status;
    for (std::size_t place = 0; place < count; ++place) {
        const char head[] = {'<', char('1' + place), '/', char('0' + count)};
        const bool is_joined = place > 1 && place + 1 < count;
        fields_.add(scratch_.assign(head, sizeof head).append(is_joined ? "+>" : ">"),
                    tokens[place]);
    }
}

}  // namespace parasol::events
