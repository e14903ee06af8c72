// The items of one parsed line or row, before they become a transaction.
#pragma once

#include <memory>
#include <string>

#include "base/block.hpp"

namespace parasol {

class Record {
public:
    std::size_t size() const { return starts_.size() - 1; }
    std::size_t total_bytes() const { return starts_.back(); }
    // Valid until the next change to the record.
    std::string_view operator[](std::size_t place) const {
        return {bytes_.get() + starts_[place], starts_[place + 1] - starts_[place]};
    }

    void clear() { keep_first(0); }
    void keep_first(std::size_t items) { starts_.resize(items + 1); }
    void reserve(std::size_t bytes) {
        if (bytes + Key::size > capacity_) [[unlikely]]
            grow(bytes + Key::size);
    }

    // A field's prefix is "name=". The two together must not be empty.
    void add(std::string_view prefix, std::string_view value) {
        write(value, write(prefix, new_item(prefix.size() + value.size())));
    }
    // Adds "name=value".
    void add_field(std::string_view name, std::string_view value) {
        char* equals = write(name, new_item(name.size() + 1 + value.size()));
        *equals = '=';
        write(value, equals + 1);
    }
    // Adds the other record's items from `first` up to `last`.
    void add_range(const Record& other, std::size_t first, std::size_t last) {
        if (first == last) return;
        const std::size_t from = other.starts_[first], to = total_bytes();
        const std::string_view bytes(other.bytes_.get() + from, other.starts_[last] - from);
        reserve(to + bytes.size());
        write(bytes, bytes_.get() + to);
        while (first < last) starts_.push_back(other.starts_[++first] - from + to);
    }

    // Adds the items to the block's open transaction.
    void add_to(Block& block) {
        // Hashing several items first lets their look-ups miss the cache together.
        for (std::size_t place = 0; place < size();) {
            const std::span probes(probes_.data(), std::min(probes_.size(), size() - place));
            const auto prefetch = block.names().prefetcher();
            for (auto& probe : probes) {
                prefetch(probe = Dictionary::Probe((*this)[place++], Key::size));
            }
            block.add_items(probes);
        }
    }

private:
    // Most names and values are short, and two overlapping moves beat a call to memcpy.
    static char* write(std::string_view text, char* to) {
        const std::size_t size = text.size();
        if (size > 16) {
            std::memcpy(to, text.data(), size);
        } else if (size >= 8) {
            write_ends<8>(text, to);
        } else if (size >= 4) {
            write_ends<4>(text, to);
        } else if (size > 0) {
            write_ends<1>(text, to);
            to[size / 2] = text[size / 2];
        }
        return to + size;
    }
    template <std::size_t width>
    static void write_ends(std::string_view text, char* to) {
        std::memcpy(to, text.data(), width);
        std::memcpy(to + text.size() - width, text.data() + text.size() - width, width);
    }

    char* new_item(std::size_t size) {
        const std::size_t start = total_bytes();
        reserve(start + size);
        starts_.push_back(start + size);
        return bytes_.get() + start;
    }

    void grow(std::size_t needed) {
        capacity_ = std::max(needed, 2 * capacity_);
        std::unique_ptr<char[]> larger(new char[capacity_]);
        std::copy_n(bytes_.get(), total_bytes(), larger.get());
        bytes_ = std::move(larger);
    }

    // Key::size bytes are left after the last item, so that any item's key is made the fast way.
    std::unique_ptr<char[]> bytes_;
    std::size_t capacity_ = 0;
    std::vector<std::size_t> starts_{0};
    std::array<Dictionary::Probe, Block::most_items_at_once> probes_;
};

}  // namespace parasol
