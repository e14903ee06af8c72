// Numbers byte strings in the order in which they first appear.
#pragma once

#include "base/key.hpp"
#include "base/memory.hpp"

namespace parasol {

class Dictionary {
public:
    // All that a look-up of a short name touches, in half a cache line.
    struct alignas(32) Slot {
        Key key;
        Item item = no_item;
        std::uint32_t note = 0;  // for the dictionary's owner
    };

    std::size_t size() const { return starts_.size() - 1; }
    std::size_t total_bytes() const { return bytes_.size(); }
    std::string_view operator[](Item item) const {
        return {bytes_.data() + starts_[item], starts_[item + 1] - starts_[item]};
    }

    // A name made ready for look-up. Key explains `readable`.
    struct Probe {
        std::string_view name;
        Key key;
        std::size_t hash = 0;

        Probe() = default;
        [[gnu::always_inline]] explicit Probe(std::string_view name, std::size_t readable = 0)
            : name(name), key(name, readable), hash(key.hash()) {}
    };

    // Fetches a name's slot into the cache. Unlike the dictionary, it can stay in registers.
    struct Prefetcher {
        const Slot* slots;
        std::size_t mask;
        void operator()(const Probe& probe) const {
            __builtin_prefetch(slots + (probe.hash & mask));
        }
    };
    Prefetcher prefetcher() const { return {slots_.data(), mask_}; }

    // Returns no_item for an unknown name.
    Item find(std::string_view name) const { return slots_[locate(Probe(name))].item; }
    Item intern(std::string_view name) { return slot_for(Probe(name)).item; }
    // Returns the numbers that the other dictionary's items have in this one.
    std::vector<Item> intern_all(const Dictionary& other) {
        constexpr Item look_ahead = 8;
        std::vector<Item> numbers(other.size());
        for (Item item = 0; item < other.size(); ++item) {
            if (item + look_ahead < other.size()) prefetcher()(other.probe_of(item + look_ahead));
            numbers[item] = slot_for(other.probe_of(item)).item;
        }
        return numbers;
    }

    // Calls `visit` with each name's slot, adding the names that are new. None may be empty.
    template <typename Visit>
    [[gnu::always_inline]] void for_each_slot(std::span<const Probe> probes, Visit visit) {
        Slot* slots = slots_.data();
        std::size_t mask = mask_;
        for (const Probe& probe : probes) {
            // Most names are short, known, and in the first slot tried.
            Slot* slot = slots + (probe.hash & mask);
            if (!(slot->key == probe.key && Key::is_whole(probe.name))) [[unlikely]] {
                slot = &slot_for(probe);
                slots = slots_.data();
                mask = mask_;
            }
            visit(*slot);
        }
    }
    // Adds the name if it is new.
    [[gnu::always_inline]] Slot& slot_for(const Probe& probe) {
        Slot& slot = slots_[locate(probe)];
        return slot.item != no_item ? slot : insert(probe);
    }

    // For a dictionary that will be in heavy use: skips the first growth, and the TLB misses.
    void fill_huge_page() { grow(std::max(slots_.size(), huge_page / sizeof(Slot))); }

    // Frees most of the memory. Afterwards names can be listed, but not found or added.
    void drop_slots() {
        slots_ = Slots(1);
        mask_ = 0;
    }

private:
    using Slots = std::vector<Slot, HugePageAllocator<Slot>>;

    Probe probe_of(Item item) const { return Probe((*this)[item], bytes_.size() - starts_[item]); }

    [[gnu::always_inline]] std::size_t locate(const Probe& probe) const {
        const auto& [name, key, hash] = probe;
        for (std::size_t place = hash & mask_;; place = (place + 1) & mask_) {
            const Slot& slot = slots_[place];
            if (slot.item == no_item) return place;
            if (slot.key == key && (Key::is_whole(name) || (*this)[slot.item] == name))
                return place;
        }
    }

    [[gnu::noinline]] Slot& insert(const Probe& probe) {
        // A second probe is a mispredicted branch, so small tables are kept nearly empty.
        const std::size_t slots_per_item = size() < 1024 ? 8 : 2;
        if (slots_per_item * (size() + 1) > slots_.size()) grow(2 * slots_.size());
        Slot& slot = slots_[locate(probe)];
        const auto item = static_cast<Item>(size());
        bytes_.insert(bytes_.end(), probe.name.begin(), probe.name.end());
        starts_.push_back(bytes_.size());
        return slot = {probe.key, item};
    }

    void grow(std::size_t slots) {
        Slots larger(slots);
        mask_ = larger.size() - 1;
        for (const Slot& old : slots_) {
            if (old.item == no_item) continue;
            std::size_t place = old.key.hash() & mask_;
            while (larger[place].item != no_item) place = (place + 1) & mask_;
            larger[place] = old;
        }
        slots_ = std::move(larger);
    }

    std::vector<char> bytes_;
    std::vector<std::size_t> starts_{0};
    Slots slots_ = Slots(16);
    std::size_t mask_ = slots_.size() - 1;
};

}  // namespace parasol
