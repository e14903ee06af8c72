// The names of a block's items while options change them. readers/item_filters.py says how.
//
// The kernel picks out the names that a step can change, so that Python sees only those. The GIL is
// held throughout, since a pattern may ask Python about any name.
#include "bindings/item_names.hpp"

#include <nanobind/stl/vector.h>

#include <deque>

#include "base/block.hpp"
#include "recipe/condition.hpp"

namespace parasol {
namespace {

// A dropped name is empty, and no later step sees it.
class ItemNames {
public:
    // The names must outlive this.
    explicit ItemNames(std::vector<std::string_view> names) : names_(std::move(names)) {}

    void drop(const Condition& condition) {
        for (const std::size_t place : places_that_meet(condition)) set(place, {});
    }

    void change(const Condition& condition, const nb::callable& new_names) {
        const std::vector<std::size_t> places = places_that_meet(condition);
        nb::list old_names;
        for (const std::size_t place : places) {
            const std::string_view name = names_[place];
            old_names.append(
                owned(PyUnicode_DecodeUTF8(name.data(), std::ssize(name), "surrogateescape")));
        }
        const auto results = nb::cast<nb::list>(new_names(old_names));
        if (results.size() != places.size()) throw nb::value_error("one name for each name");
        nb::object holder;
        for (std::size_t at = 0; at < places.size(); ++at)
            set(places[at], item_bytes(results[at], holder));
    }

    void lower_ascii() {
        std::string lower;
        for (std::size_t place = 0; place < names_.size(); ++place) {
            lower = names_[place];
            for (char& byte : lower) byte += byte >= 'A' && byte <= 'Z' ? 'a' - 'A' : 0;
            set(place, lower);
        }
    }

    nb::list to_list() const { return nb::list(tuple_of(names_, bytes_of)); }

    nb::object applied_to(const Block& block) const {
        if (!has_changed_) return nb::find(block);
        std::optional<Block> renamed;
        {
            const nb::gil_scoped_release unlocked;
            renamed = block.renamed(names_);
        }
        return nb::cast(std::move(*renamed));
    }

private:
    std::vector<std::size_t> places_that_meet(const Condition& condition) const {
        std::vector<std::size_t> places;
        for (std::size_t place = 0; place < names_.size(); ++place) {
            if (!names_[place].empty() && condition.passes(names_[place])) places.push_back(place);
        }
        return places;
    }

    void set(std::size_t place, std::string_view name) {
        if (name == names_[place]) return;
        names_[place] = name.empty() ? name : changed_.emplace_back(name);
        has_changed_ = true;
    }

    std::vector<std::string_view> names_;
    std::deque<std::string> changed_;
    bool has_changed_ = false;
};

}  // namespace

void bind_item_names(nb::module_& module) {
    const auto of_block = [](ItemNames* place, const Block& block) {
        new (place) ItemNames(list_names(block.names()));
    };
    const auto of_tuple = [](ItemNames* place, const nb::tuple& names) {
        new (place) ItemNames(views_of(nb::cast<std::vector<nb::bytes>>(names)));
    };
    nb::class_<ItemNames>(module, "ItemNames")
        .def("__init__", of_block, nb::keep_alive<1, 2>())
        .def("__init__", of_tuple, nb::keep_alive<1, 2>())
        .def("drop", &ItemNames::drop)
        .def("change", &ItemNames::change)
        .def("lower_ascii", &ItemNames::lower_ascii)
        .def("to_list", &ItemNames::to_list)
        .def("applied_to", &ItemNames::applied_to);
}

}  // namespace parasol
