// What the two halves of the Python module share.
#pragma once

#include <nanobind/nanobind.h>

#include "entries.hpp"

namespace parasol {

namespace nb = nanobind;

inline std::string_view view_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

inline std::vector<std::string_view> views_of(const std::vector<nb::bytes>& names) {
    std::vector<std::string_view> views;
    for (const nb::bytes& name : names) views.push_back(view_of(name));
    return views;
}

// Takes over a new reference from the C API, which returns null when memory has run out.
inline nb::object owned(PyObject* object) {
    if (!object) throw nb::python_error();
    return nb::steal(object);
}

template <typename Values, typename Convert>
nb::object tuple_of(const Values& values, Convert convert) {
    nb::object tuple = owned(PyTuple_New(std::ssize(values)));
    Py_ssize_t place = 0;
    for (const auto& value : values)
        PyTuple_SET_ITEM(tuple.ptr(), place++, convert(value).release().ptr());
    return tuple;
}

inline nb::object bytes_of(std::string_view text) {
    return owned(PyBytes_FromStringAndSize(text.data(), std::ssize(text)));
}

inline nb::object names_to_python(const Dictionary& names) {
    return tuple_of(list_names(names), bytes_of);
}

void bind_block(nb::module_& module);
void bind_entries(nb::module_& module);

}  // namespace parasol
