// Spells an event as items. state/event_items.py describes them.
#pragma once

#include "events/wording.hpp"
#include "templates/tokenizer.hpp"

namespace parasol::events {

class EventItems {
public:
    // The event's name=value items. They last until the next call.
    const Record& fields_of(const Event& event);
    // The rest is about the event that fields_of was last given. `prefix` is "name=".
    bool has_field(Text prefix) const;
    void add_to(Block& block);
    // The text that the tokens are made of, with all its values.
    Text wording();

private:
    void write_message();
    Text shown_status() const;
    bool names_route() const;

    const Event* event_ = nullptr;
    Thrown thrown_;
    Record fields_;
    std::string route_, wording_, scratch_;
    std::vector<TemplateTokenizer::Literal> ending_;
    TemplateTokenizer tokenizer_;
};

}  // namespace parasol::events
