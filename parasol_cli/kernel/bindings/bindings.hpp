// What the parts of the Python module share.
#pragma once

#include <nanobind/nanobind.h>

#include "base/entries.hpp"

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

// The bytes of an item. `holder` keeps them alive if they had to be encoded.
inline std::string_view item_bytes(nb::handle item, nb::object& holder) {
    if (PyUnicode_Check(item.ptr())) {
        Py_ssize_t size = 0;
        if (const char* text = PyUnicode_AsUTF8AndSize(item.ptr(), &size)) {
            return {text, static_cast<std::size_t>(size)};
        }
        PyErr_Clear();
        PyObject* encoded = PyUnicode_AsEncodedString(item.ptr(), "utf-8", "surrogateescape");
        if (!encoded) {
            // JSON can spell half a surrogate pair, which stands for no byte.
            PyErr_Clear();
            encoded = PyUnicode_AsEncodedString(item.ptr(), "utf-8", "surrogatepass");
        }
        holder = owned(encoded);
        item = holder;
    }
    if (!PyBytes_Check(item.ptr())) throw nb::type_error("an item must be str or bytes");
    return view_of(nb::borrow<nb::bytes>(item));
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

inline nb::object decoded(std::string_view text) {
    return owned(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "surrogateescape"));
}

inline nb::object names_to_python(const Dictionary& names) {
    return tuple_of(list_names(names), bytes_of);
}

void bind_block(nb::module_& module);
void bind_entries(nb::module_& module);
void bind_records(nb::module_& module);
void bind_search(nb::module_& module);
void bind_templates(nb::module_& module);
void bind_patterns(nb::module_& module);
void bind_explain(nb::module_& module);
void bind_label(nb::module_& module);
void bind_times(nb::module_& module);
void bind_tables(nb::module_& module);

}  // namespace parasol
