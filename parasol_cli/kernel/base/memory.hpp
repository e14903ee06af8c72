// Hints to the system's memory management. None of them changes a result.
#pragma once

#include <cstddef>
#include <new>

namespace parasol {

// Makes freed blocks go back to the system, so that a long run needs no more than a short one.
// It affects the whole process, so the command line calls it and the library does not.
void return_large_allocations();

// Gives back the holes that freed memory has left in the heap, which add up over many blocks.
void return_free_pages();

inline constexpr std::size_t huge_page = 2 << 20;

// For a large table that is read at random, where small pages cost a fault and a TLB miss each.
void prefer_huge_pages(void* start, std::size_t bytes);

// Starts a large array on a huge page's boundary, so that all of it can have huge pages.
template <typename Value>
struct HugePageAllocator {
    using value_type = Value;

    Value* allocate(std::size_t count) {
        void* start = operator new(count * sizeof(Value), alignment(count));
        prefer_huge_pages(start, count * sizeof(Value));
        return static_cast<Value*>(start);
    }
    void deallocate(Value* start, std::size_t count) { operator delete(start, alignment(count)); }
    bool operator==(const HugePageAllocator&) const = default;

private:
    static std::align_val_t alignment(std::size_t count) {
        return std::align_val_t{count * sizeof(Value) < huge_page ? alignof(Value) : huge_page};
    }
};

}  // namespace parasol
