// A checkpoint's `entries` as msgpack. A file with windows holds millions of them, which is too
// many to pass through Python's objects.
#pragma once

#include <string>

#include "base/entries.hpp"

namespace parasol {

// The rows from `start` to `stop`, each as [lower, upper, [items]] in its shortest form.
std::string pack_entries(const Entries& entries, std::size_t start, std::size_t stop);

// Reads an array of such rows. Throws std::invalid_argument unless they and the names are in the
// order that Entries describes, with no set twice.
Entries unpack_entries(std::span<const std::string_view> names, std::string_view packed);

}  // namespace parasol
