// Numbers byte strings in the order in which they first appear.
#pragma once

#include <cstring>
#include <string_view>

#include "basics.hpp"

namespace parasol {

class Dictionary {
public:
    std::size_t size() const { return starts_.size() - 1; }
    std::size_t total_bytes() const { return bytes_.size(); }
    std::string_view operator[](Item item) const {
        return {bytes_.data() + starts_[item], starts_[item + 1] - starts_[item]};
    }

    // Returns no_item for an unknown name.
    Item find(std::string_view name) const { return slots_[locate(name, Key(name))].item; }

    Item intern(std::string_view name) {
        const Key key(name);
        const std::size_t slot = locate(name, key);
        return slots_[slot].item != no_item ? slots_[slot].item : insert(slot, name, key);
    }

private:
    // The first and last bytes of a name. With its size they identify a short name outright.
    struct Key {
        static constexpr std::size_t covered_bytes = 16;
        std::uint64_t first = 0;
        std::uint64_t last = 0;
        std::uint32_t hash;

        template <typename Number>
        static std::uint64_t load(const char* from) {
            Number number;
            std::memcpy(&number, from, sizeof number);
            return number;
        }

        explicit Key(std::string_view name) {
            const char* text = name.data();
            const std::size_t size = name.size();
            std::uint64_t middle = size;
            if (size >= 8) {
                first = load<std::uint64_t>(text);
                last = load<std::uint64_t>(text + size - 8);
                for (std::size_t at = 8; at + 8 < size; at += 8) {
                    middle = mix(middle, load<std::uint64_t>(text + at));
                }
            } else if (size >= 4) {
                first = load<std::uint32_t>(text);
                last = load<std::uint32_t>(text + size - 4);
            } else if (size > 0) {
                first = load<std::uint8_t>(text) << 8 | load<std::uint8_t>(text + size / 2);
                last = load<std::uint8_t>(text + size - 1);
            }
            hash = static_cast<std::uint32_t>(mix(mix(first, last), middle));
        }
    };

    struct Slot {
        std::uint32_t hash = 0;
        Item item = no_item;
    };

    bool holds(Item item, std::string_view name, const Key& key) const {
        const std::string_view stored = (*this)[item];
        if (stored.size() != name.size()) return false;
        if (name.size() > Key::covered_bytes) return stored == name;
        const Key stored_key(stored);
        return stored_key.first == key.first && stored_key.last == key.last;
    }

    std::size_t locate(std::string_view name, const Key& key) const {
        const std::size_t mask = slots_.size() - 1;
        for (std::size_t slot = key.hash & mask;; slot = (slot + 1) & mask) {
            const auto [hash, item] = slots_[slot];
            if (item == no_item || (hash == key.hash && holds(item, name, key))) return slot;
        }
    }

    [[gnu::noinline]] Item insert(std::size_t slot, std::string_view name, const Key& key) {
        const auto item = static_cast<Item>(size());
        bytes_.insert(bytes_.end(), name.begin(), name.end());
        starts_.push_back(bytes_.size());
        slots_[slot] = {key.hash, item};
        if (2 * size() > slots_.size()) grow();
        return item;
    }

    void grow() {
        std::vector<Slot> larger(2 * slots_.size());
        const std::size_t mask = larger.size() - 1;
        for (const Slot& old : slots_) {
            if (old.item == no_item) continue;
            std::size_t slot = old.hash & mask;
            while (larger[slot].item != no_item) slot = (slot + 1) & mask;
            larger[slot] = old;
        }
        slots_ = std::move(larger);
    }

    std::vector<char> bytes_;
    std::vector<std::size_t> starts_{0};
    std::vector<Slot> slots_ = std::vector<Slot>(64);
};

}  // namespace parasol
