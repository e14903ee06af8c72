// The vocabulary that every part of the kernel shares.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <vector>

#include "base/memory.hpp"

namespace parasol {

using Item = std::uint32_t;
using Count = std::uint64_t;
using Word = std::uint64_t;
using Items = std::span<const Item>;

inline constexpr Item no_item = std::numeric_limits<Item>::max();
inline constexpr std::size_t word_bits = 64;

struct Bounds {
    Count lower;
    Count upper;
};

// Lists of items of any length, stored end to end.
class ItemLists {
public:
    std::size_t size() const { return starts_.size() - 1; }
    std::size_t total_items() const { return items_.size(); }
    Items all_items() const { return items_; }
    Items operator[](std::size_t list) const {
        return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
    }

    void reserve(std::size_t lists, std::size_t items) {
        starts_.reserve(lists + 1);
        items_.reserve(items);
    }
    void prefer_huge_pages() {
        parasol::prefer_huge_pages(items_.data(), items_.capacity() * sizeof(Item));
    }
    void push(Item item) { items_.push_back(item); }
    void push(Items items) { items_.insert(items_.end(), items.begin(), items.end()); }
    std::span<Item> open_list() { return std::span(items_).subspan(starts_.back()); }
    void close_list() { starts_.push_back(items_.size()); }
    void append(Items list) {
        push(list);
        close_list();
    }
    // Appends all of the other lists, with numbers[i] in the place of item i.
    void extend(const ItemLists& other, Items numbers) {
        const std::size_t offset = items_.size();
        items_.resize(offset + other.items_.size());
        std::ranges::transform(other.items_, items_.data() + offset,
                               [&](Item item) { return numbers[item]; });
        for (const std::size_t end : std::span(other.starts_).subspan(1)) {
            starts_.push_back(offset + end);
        }
    }
    void clear() {
        items_.clear();
        starts_.resize(1);
    }

    template <typename Predicate>
    void keep_if(Predicate keeps_list) {
        std::size_t kept = 0;
        std::size_t start = 0;
        for (std::size_t list = 0; list < size(); ++list) {
            const std::size_t end = starts_[list + 1];
            if (keeps_list(list)) {
                std::size_t to = starts_[kept];
                for (std::size_t from = start; from < end; ++from) items_[to++] = items_[from];
                starts_[++kept] = to;
            }
            start = end;
        }
        starts_.resize(kept + 1);
        items_.resize(starts_.back());
    }

private:
    std::vector<Item> items_;
    std::vector<std::size_t> starts_{0};
};

// Lets one thread end a long call that another thread is in.
class Cancel {
public:
    void request() { requested_ = true; }
    void check() const {
        if (requested_.load(std::memory_order_relaxed)) throw std::runtime_error("cancelled");
    }

private:
    std::atomic<bool> requested_{false};
};

// Multiplies to 128 bits and folds the halves, so every input bit reaches every output bit.
inline std::uint64_t mix(std::uint64_t a, std::uint64_t b) {
    const auto product =
        static_cast<__uint128_t>(a ^ 0x9e3779b97f4a7c15) * (b ^ 0xc2b2ae3d27d4eb4f);
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

}  // namespace parasol
