// Moves entries to and from Python, and exposes the look-ups on them.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "base/packed_entries.hpp"
#include "bindings/bindings.hpp"
#include "query/item_counts.hpp"
#include "query/lookup.hpp"

namespace parasol {
namespace {

template <typename Number>
Number number_from(nb::handle value) {
    Number number{};
    if (!nb::try_cast(value, number, false))
        throw nb::value_error("an entry holds something that is no count");
    return number;
}

// `rows` yields (lower, upper, item numbers), in any order.
Entries entries_from(const std::vector<nb::bytes>& names, const nb::iterable& rows) {
    BoundedSets sets;
    for (const nb::handle value : rows) {
        nb::tuple row;
        nb::tuple items;
        if (!nb::try_cast(value, row) || row.size() != 3 || !nb::try_cast(row[2], items)) {
            throw nb::value_error("an entry is not [lower, upper, items]");
        }
        sets.bounds.push_back({number_from<Count>(row[0]), number_from<Count>(row[1])});
        for (const nb::handle item : items) sets.sets.push(number_from<Item>(item));
        sets.sets.close_list();
    }
    return canonical(std::move(sets), views_of(names), Cancel());
}

// Entries from `start` to `stop` as (lower, upper, items), with labels[i] in the place of item i.
nb::list labelled_rows(const Entries& entries, std::size_t start, std::size_t stop,
                       const nb::tuple& labels) {
    if (labels.size() != entries.names.size()) throw nb::value_error("one label an item");
    const auto label = [&](Item item) { return nb::borrow(PyTuple_GET_ITEM(labels.ptr(), item)); };
    nb::list rows;
    for (std::size_t row = start; row < std::min(stop, entries.size()); ++row) {
        const auto [lower, upper] = entries.bounds[row];
        rows.append(nb::make_tuple(lower, upper, tuple_of(entries.sets[row], label)));
    }
    return rows;
}

// Whether the bounds of every entry are in order, within these limits and at most `gap` apart.
bool bounds_within(const Entries& entries, Count min_upper, Count max_lower, Count gap) {
    return std::ranges::all_of(entries.bounds, [&](const Bounds& bounds) {
        const auto [lower, upper] = bounds;
        return 0 < lower && lower <= upper && upper >= min_upper && lower <= max_lower &&
               upper - lower <= gap;
    });
}

std::optional<std::vector<Item>> find_items(const Dictionary& names, const nb::iterable& wanted) {
    std::vector<Item> items;
    nb::object holder;
    for (const nb::handle name : wanted) {
        items.push_back(names.find(item_bytes(name, holder)));
        if (items.back() == no_item) return std::nullopt;
    }
    return items;
}

std::optional<std::pair<Count, Count>> bounds_of(Lookup& lookup, const nb::iterable& names) {
    const auto items = find_items(lookup.names(), names);
    const auto bounds = items ? lookup.bounds(*items) : std::nullopt;
    if (!bounds) return std::nullopt;
    return std::pair(bounds->lower, bounds->upper);
}

std::vector<Item> companions_of(Lookup& lookup, const nb::iterable& names, Count min_upper) {
    const auto items = find_items(lookup.names(), names);
    return items ? lookup.companions(*items, min_upper) : std::vector<Item>();
}

// The lower and the upper bounds, in the order of the names.
std::pair<std::vector<Count>, std::vector<Count>> item_bound_lists(const Entries& entries) {
    std::vector<Count> lowers, uppers;
    for (const auto [lower, upper] : item_bounds(entries)) {
        lowers.push_back(lower);
        uppers.push_back(upper);
    }
    return {std::move(lowers), std::move(uppers)};
}

void bind_item_counter(nb::module_& module) {
    using Ranges = std::vector<std::pair<std::size_t, std::size_t>>;
    const nb::call_guard<nb::gil_scoped_release> unlocked;
    nb::class_<ItemCounter>(module, "ItemCounter")
        .def(nb::init<>())
        .def("add_summary", &ItemCounter::add_summary, unlocked)
        .def(
            "add_rows",
            [](ItemCounter& counter, const Block& block, const Ranges& ranges) {
                counter.add_rows(block, ranges);
            },
            unlocked)
        .def(
            "pruned",
            [](const ItemCounter& counter, std::size_t commonest, Count floor, std::size_t most) {
                return counter.pruned({commonest, floor, most});
            },
            unlocked);
}

}  // namespace

void bind_entries(nb::module_& module) {
    nb::class_<Entries>(module, "Entries")
        .def("__init__",
             [](Entries* self, const std::vector<nb::bytes>& names, const nb::iterable& rows) {
                 new (self) Entries(entries_from(names, rows));
             })
        .def("__len__", [](const Entries& entries) { return entries.size(); })
        .def("names", [](const Entries& entries) { return names_to_python(entries.names); })
        .def("rows", labelled_rows)
        .def("packed",
             [](const Entries& entries, std::size_t start, std::size_t stop) {
                 return bytes_of(pack_entries(entries, start, stop));
             })
        .def_static("unpacked",
                    [](const std::vector<nb::bytes>& names, const nb::bytes& packed) {
                        const auto views = views_of(names);
                        const std::string_view rows = view_of(packed);
                        const nb::gil_scoped_release unlocked;
                        return unpack_entries(views, rows);
                    })
        .def("bounds_within", bounds_within)
        .def("item_bounds", item_bound_lists);
    bind_item_counter(module);

    // Look-ups keep the GIL, which guards their scratch space.
    nb::class_<Lookup>(module, "Lookup")
        .def(nb::init<const Entries&>(), nb::keep_alive<1, 2>())
        .def("bounds", bounds_of)
        .def("companions", companions_of);
}

}  // namespace parasol
