// Gives each line of a batch the first rule that its transaction fits.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include <utility>

#include "base/entries.hpp"
#include "bindings/bindings.hpp"
#include "label/line_walk.hpp"
#include "label/rule_index.hpp"

namespace parasol {
namespace {

void make_index(RuleIndex* place, const std::vector<std::vector<nb::bytes>>& rules) {
    std::vector<std::vector<std::string_view>> views;
    for (const auto& rule : rules) views.push_back(views_of(rule));
    new (place) RuleIndex(views);
}

// Calls `visit` with each line and its rule's place, which is index.size() if it has none.
template <typename Visit>
void visit_lines(const RuleIndex& index, const Block& block, const nb::bytes& written,
                 const nb::bytes& parsed, Visit visit) {
    LineWalk walk(block, view_of(written), view_of(parsed));
    const nb::gil_scoped_release unlocked;
    const std::vector<std::size_t> rules = index.first_rules(block.names(), block.transactions());
    while (const auto step = walk.next())
        visit(*step, step->row ? rules[*step->row] : index.size());
}

nb::object labelled(const RuleIndex& index, const Block& block, const nb::bytes& written,
                    const nb::bytes& parsed, const std::vector<std::optional<nb::bytes>>& given,
                    bool on_each_line) {
    if (given.size() != index.size() + 1) throw nb::value_error("one label per rule, and one more");
    std::vector<std::optional<std::string_view>> labels;
    for (const auto& label : given)
        labels.push_back(label ? std::optional(view_of(*label)) : std::nullopt);
    std::string text;
    visit_lines(index, block, written, parsed, [&](LineWalk::Step step, std::size_t rule) {
        if (!labels[rule]) return;
        for (std::string_view rest = step.written; !rest.empty();) {
            const std::string_view line =
                on_each_line ? split_off_lines(rest, 1) : std::exchange(rest, {});
            if (!is_blank_line(line)) text.append(*labels[rule]).append(line).push_back('\n');
        }
    });
    return bytes_of(text);
}

nb::list first_lines(const RuleIndex& index, const Block& block, const nb::bytes& written,
                     const nb::bytes& parsed) {
    std::vector<bool> has_line(index.size());
    std::vector<std::pair<std::size_t, std::string_view>> firsts;
    visit_lines(index, block, written, parsed, [&](LineWalk::Step step, std::size_t rule) {
        if (rule == index.size() || has_line[rule]) return;
        has_line[rule] = true;
        firsts.emplace_back(rule, step.written);
    });
    nb::list result;
    for (const auto& [rule, line] : firsts) result.append(nb::make_tuple(rule, bytes_of(line)));
    return result;
}

nb::list records(const RuleIndex& index, const Block& block, const nb::bytes& written,
                 const nb::bytes& parsed) {
    std::vector<std::pair<std::size_t, LineWalk::Step>> found;
    visit_lines(index, block, written, parsed,
                [&](LineWalk::Step step, std::size_t rule) { found.emplace_back(rule, step); });
    nb::list result;
    for (const auto& [rule, step] : found)
        result.append(nb::make_tuple(rule, step.row, bytes_of(step.written)));
    return result;
}

std::vector<std::size_t> first_rules(const RuleIndex& index, const Entries& entries) {
    return index.first_rules(entries.names, entries.sets);
}

}  // namespace

void bind_label(nb::module_& module) {
    nb::class_<RuleIndex>(module, "RuleIndex")
        .def("__init__", make_index)
        .def("labelled", labelled)
        .def("first_lines", first_lines)
        .def("records", records)
        .def("first_rules", first_rules);
}

}  // namespace parasol
