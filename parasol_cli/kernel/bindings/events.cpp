// Reads text as events. events.pyi describes the functions.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>

#include "bindings/recipe.hpp"
#include "events/event_reader.hpp"
#include "recipe/follower.hpp"

namespace parasol {
namespace {

using namespace events;

void check_offset(const nb::bytes& text, std::size_t offset) {
    if (offset > text.size()) throw nb::value_error("the offset is past the text's end");
}

std::size_t add_events(const Recipe& recipe, Block& block, const nb::bytes& text, std::size_t start,
                       std::size_t end) {
    check_offset(text, start);
    const Text lines = view_of(text);
    const nb::gil_scoped_release unlocked;
    return RecipeFollower(block, recipe).take_events(lines, start, end);
}

std::pair<std::size_t, bool> last_event(const nb::bytes& text, const nb::bytes& message_name) {
    const Text lines = view_of(text), name = view_of(message_name);
    EventReader reader(lines, restart_point(lines, lines.size(), name), name);
    bool is_open = false;
    while (reader.advance()) is_open = reader.end() == lines.size() && reader.is_open();
    return {reader.start(), is_open};
}

}  // namespace

void bind_events(nb::module_& module) {
    module.attr("LONGEST_EVENT") = longest_event;
    module.def("add_events", add_events);
    module.def("last_event", last_event);
    module.def("restart_point",
               [](const nb::bytes& text, std::size_t offset, const nb::bytes& name) {
                   check_offset(text, offset);
                   return restart_point(view_of(text), offset, view_of(name));
               });
    module.def("first_sure_start", [](const nb::bytes& text, const nb::bytes& name) {
        return first_sure_start(view_of(text), view_of(name));
    });
    module.def("layout_examples", [] { return tuple_of(layout_examples(), bytes_of); });
}

}  // namespace parasol
