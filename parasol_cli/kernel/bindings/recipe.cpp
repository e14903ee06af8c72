// Recipes and their conditions, which Python fills in and then leaves alone.
#include "bindings/recipe.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "recipe/follower.hpp"

namespace parasol {
namespace {

using namespace nb::literals;
using MaybeBytes = std::optional<nb::bytes>;

std::string string_of(const nb::bytes& bytes) { return std::string(view_of(bytes)); }

std::string fold_case(std::string_view name) {
    const nb::gil_scoped_acquire locked;
    nb::object holder;
    const nb::object folded = decoded(name).attr("casefold")();
    return std::string(item_bytes(folded, holder));
}

void make_condition(Condition* place, const MaybeBytes& field, Condition::Test test,
                    bool is_negated, const nb::bytes& text) {
    Condition condition;
    if (field) condition.field = string_of(*field);
    condition.test = test;
    condition.is_negated = is_negated;
    condition.text = string_of(text);
    if (condition.compares_numbers()) {
        const auto number = Number::parse(condition.text);
        if (!number) throw nb::value_error("not a number");
        condition.number = *number;
    }
    new (place) Condition(std::move(condition));
}

void set_pattern(Condition& condition, const nb::callable& search, const nb::bytes& needle,
                 bool is_needle_enough, std::vector<std::uint16_t> automaton) {
    const std::size_t states = automaton.size() / TextPattern::row_size;
    if (std::ranges::any_of(automaton, [&](std::size_t state) { return state >= states; }) ||
        (!automaton.empty() && states <= TextPattern::start))
        throw nb::value_error("the automaton lacks a state");
    condition.pattern = {string_of(needle), is_needle_enough, std::move(automaton),
                         [search](std::string_view text) {
                             const nb::gil_scoped_acquire locked;
                             return !search(decoded(text)).is_none();
                         }};
}

void bind_condition(nb::module_& module) {
    nb::enum_<Condition::Test>(module, "Test")
        .value("HAS_VALUE", Condition::Test::has_value)
        .value("EQUALS", Condition::Test::equals)
        .value("MATCHES", Condition::Test::matches)
        .value("BELOW", Condition::Test::below)
        .value("AT_MOST", Condition::Test::at_most)
        .value("ABOVE", Condition::Test::above)
        .value("AT_LEAST", Condition::Test::at_least);
    nb::class_<Condition>(module, "Condition")
        .def("__init__", make_condition, "field"_a.none(), "test"_a, "is_negated"_a, "text"_a)
        .def("set_pattern", set_pattern);
}

void add_condition(Recipe& recipe, const Condition& condition) {
    recipe.conditions.push_back(condition);
    recipe.findings.has_seen_number.push_back(false);
}

nb::tuple findings_of(const Recipe& recipe) {
    Findings found;
    {
        const std::lock_guard lock(recipe.findings_mutex);
        found = recipe.findings;
    }
    const auto as_bool = [](bool value) { return nb::bool_(value); };
    return nb::make_tuple(found.records, found.selected, tuple_of(found.names, bytes_of),
                          tuple_of(found.present, bytes_of),
                          tuple_of(found.has_seen_number, as_bool));
}

std::size_t add_lines(const Recipe& recipe, Block& block, const nb::bytes& text,
                      std::size_t start) {
    const std::string_view rest = view_of(text).substr(start);
    const nb::gil_scoped_release unlocked;
    return start + RecipeFollower(block, recipe).take_lines(rest);
}

}  // namespace

void bind_recipe(nb::module_& module) {
    bind_condition(module);
    nb::class_<Recipe>(module, "Recipe")
        .def("__init__", [](Recipe* place) { (new (place) Recipe())->fold_case = fold_case; })
        .def_rw("names_nest", &Recipe::names_nest)
        .def_rw("parser_picks_items", &Recipe::parser_picks_items)
        .def_rw("gives_fields", &Recipe::gives_fields)
        .def_rw("templates", &Recipe::templates)
        .def_rw("events", &Recipe::events)
        .def_rw("positional", &Recipe::positional)
        .def_rw("normalizes", &Recipe::normalizes)
        .def_rw("marks_sides", &Recipe::marks_sides)
        .def_rw("keeps_lines", &Recipe::keeps_lines)
        .def_rw("keeps_messages", &Recipe::keeps_messages)
        .def("add_column",
             [](Recipe& recipe, const nb::bytes& spelling) {
                 recipe.columns.push_back({fold_case(view_of(spelling)), string_of(spelling)});
             })
        .def("add_optional_field",
             [](Recipe& recipe, const nb::bytes& name) {
                 recipe.optional_fields.push_back(fold_case(view_of(name)));
             })
        .def("set_message",
             [](Recipe& recipe, const nb::bytes& name) {
                 recipe.message = fold_case(view_of(name));
             })
        .def("set_weight",
             [](Recipe& recipe, const nb::bytes& name) {
                 recipe.weight = fold_case(view_of(name));
                 recipe.optional_fields.push_back(*recipe.weight);
             })
        .def("add_condition", add_condition)
        .def("find_stamps",
             [](Recipe& recipe, const nb::bytes& fields, const nb::bytes& format) {
                 recipe.stamps.emplace(view_of(fields), view_of(format));
                 recipe.names_time_field = fields.size() > 0;
             })
        .def_prop_ro("has_message", [](const Recipe& recipe) { return recipe.message.has_value(); })
        .def_prop_ro("longest_column",
                     [](const Recipe& recipe) {
                         std::size_t size = 0;
                         for (const auto& column : recipe.columns)
                             size = std::max(size, column.spelling.size());
                         return size;
                     })
        .def_prop_ro("needs_python",
                     [](const Recipe& recipe) {
                         return std::ranges::any_of(recipe.conditions, &Condition::needs_python);
                     })
        .def("findings", findings_of)
        .def("add_lines", add_lines);
    bind_events(module);
}

}  // namespace parasol
