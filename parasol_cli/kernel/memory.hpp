// Hints to the system's memory management. None of them changes a result.
#pragma once

#include <cstddef>

namespace parasol {

// Makes freed blocks go back to the system, so that a long run needs no more than a short one.
// It affects the whole process, so the command line calls it and the library does not.
void return_large_allocations();

// For a large table that is read at random, where small pages cost a fault and a TLB miss each.
void prefer_huge_pages(void* start, std::size_t bytes);

}  // namespace parasol
