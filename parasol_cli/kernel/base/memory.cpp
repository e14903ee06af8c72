#include "base/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <memory>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

namespace parasol {

void return_large_allocations() {
#if defined(__GLIBC__)
    // Unless they are set, glibc raises these thresholds each time a large array is freed. Later
    // arrays then come from the heap, where they leave holes.
    mallopt(M_MMAP_THRESHOLD, 3 << 19);
    mallopt(M_TRIM_THRESHOLD, 6 << 20);
    // An arena for each thread reserves 64 MiB that it may never use, and `ulimit -v` counts it.
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, 1);
#endif
}

void return_free_pages() {
#if defined(__GLIBC__)
    malloc_trim(0);
#endif
}

void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE)
    if (std::align(huge_page, huge_page, start, bytes)) madvise(start, bytes, MADV_HUGEPAGE);
#endif
}

}  // namespace parasol
