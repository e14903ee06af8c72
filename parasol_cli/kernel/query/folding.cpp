#include "query/folding.hpp"

#include <array>
#include <bit>
#include <iterator>

#include "query/common_items.hpp"

namespace parasol {
namespace {

// Folding is tidying, so it may give up. A change is compared with the largest listed changes that
// hold one of its rarest items, and then checked against the few of those that are most like it.
constexpr std::size_t rarest_items = 3;
constexpr std::size_t largest_per_item = 30;
constexpr std::size_t most_alike = 3;

std::vector<std::size_t> frequencies_in(const Changes& changes) {
    std::vector<std::size_t> frequencies(changes.names().size());
    for (const Change& change : changes.list()) {
        for (const Item item : changes.items(change)) ++frequencies[item];
    }
    return frequencies;
}

class Folder {
public:
    explicit Folder(Changes& changes)
        : changes_(changes), frequencies_(frequencies_in(changes)), common_(frequencies_) {
        for (auto& by_item : listed_with_) by_item.resize(frequencies_.size());
        in_change_.resize(frequencies_.size());
    }

    bool is_repeat(const Change& change) {
        const Items items = changes_.items(change);
        find_alike(change);
        return std::ranges::any_of(alike_, [&](const Alike& other) {
            if (other.shared == items.size()) return true;
            both_.clear();
            std::ranges::set_union(items, listed_[other.listed].items, std::back_inserter(both_));
            return changes_.moved_over_half_as_much(both_, change);
        });
    }

    void list(const Change& change) {
        const Items items = changes_.items(change);
        for (const Item item : items) {
            std::vector<std::size_t>& largest = listed_with_[change.is_rise][item];
            if (largest.size() < largest_per_item) largest.push_back(listed_.size());
            if (!common_.has(item)) uncommon_items_.push(item);
        }
        uncommon_items_.close_list();
        listed_.push_back({items, common_.bits_of(items)});
    }

private:
    struct Listed {
        Items items;
        Word common_items;
        const Change* last_compared_with = nullptr;
    };
    struct Alike {
        std::size_t listed;
        std::size_t shared;
    };

    // Fills `alike_` with listed changes that hold over half of its items, those with most first.
    void find_alike(const Change& change) {
        const Items items = changes_.items(change);
        const Word common_items = common_.bits_of(items);
        for (const Item item : items) in_change_[item] = true;
        alike_.clear();
        for (const Item rare : rarest_of(items)) {
            for (const std::size_t other : listed_with_[change.is_rise][rare]) {
                if (listed_[other].last_compared_with == &change) continue;
                listed_[other].last_compared_with = &change;
                std::size_t shared = std::popcount(common_items & listed_[other].common_items);
                for (const Item item : uncommon_items_[other]) shared += in_change_[item];
                if (2 * shared > items.size()) offer({other, shared});
            }
        }
        for (const Item item : items) in_change_[item] = false;
    }

    // Of two that share as many items, the one that was offered first goes first.
    void offer(Alike one) {
        if (alike_.size() == most_alike) {
            if (one.shared <= alike_.back().shared) return;
            alike_.pop_back();
        }
        const auto shares_fewer = [&](const Alike& other) { return other.shared < one.shared; };
        alike_.insert(std::ranges::find_if(alike_, shares_fewer), one);
    }

    // A set that holds most of these items is likely to hold one of the rarest.
    Items rarest_of(Items items) {
        rarest_.resize(std::min(rarest_items, (items.size() + 1) / 2));
        const auto rarity = [&](Item item) { return std::pair(frequencies_[item], item); };
        std::ranges::partial_sort_copy(items, rarest_, {}, rarity, rarity);
        return rarest_;
    }

    Changes& changes_;
    const std::vector<std::size_t> frequencies_;
    const CommonItems common_;
    std::vector<Listed> listed_;
    // For each listed change, the items that have no bit.
    ItemLists uncommon_items_;
    // For falls and for rises, and for each item, the largest listed changes that hold it.
    std::array<std::vector<std::vector<std::size_t>>, 2> listed_with_;

    std::vector<std::uint8_t> in_change_;
    std::vector<Alike> alike_;
    std::vector<Item> rarest_;
    std::vector<Item> both_;
};

}  // namespace

std::vector<std::size_t> fold(Changes& changes, std::size_t most, const Cancel& cancel) {
    Folder folder(changes);
    std::vector<std::size_t> kept;
    for (std::size_t place = 0; place < changes.list().size() && kept.size() < most; ++place) {
        cancel.check();
        if (folder.is_repeat(changes.list()[place])) continue;
        folder.list(changes.list()[place]);
        kept.push_back(place);
    }
    return kept;
}

}  // namespace parasol
