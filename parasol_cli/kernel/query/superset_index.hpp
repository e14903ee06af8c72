// Finds the sets that contain a given one, 256 at a time, without looking at the others.
#pragma once

#include <array>
#include <bit>

#include "base/basics.hpp"

namespace parasol {

class SupersetIndex {
public:
    static constexpr std::size_t group_words = 4;
    static constexpr std::size_t group_size = group_words * word_bits;
    using Group = std::array<Word, group_words>;

    explicit SupersetIndex(std::size_t item_count) : postings_(item_count) {}

    // Sets are numbered in the order in which they are added.
    void add(Items set) {
        const std::size_t group = size_ / group_size;
        for (const Item item : set) {
            auto& postings = postings_[item];
            if (postings.empty() || postings.back().group != group) postings.push_back({group, {}});
            postings.back().bits[size_ % group_size / word_bits] |= Word{1} << size_ % word_bits;
        }
        ++size_;
    }

    // Calls visit(number of a group's first set, the group's sets that contain `set`), newest group
    // first, for as long as it returns true. Groups that end before set `oldest` are left out.
    template <typename Visit>
    void for_each_group(Items set, std::size_t oldest, Visit visit) {
        cursors_.clear();
        for (const Item item : set) {
            if (postings_[item].empty()) return;
            cursors_.emplace_back(postings_[item]);
        }
        if (cursors_.empty()) return;
        std::iter_swap(cursors_.begin(), std::ranges::min_element(cursors_, {}, &Cursor::size));
        const Cursor rarest = cursors_.front();
        for (std::size_t place = rarest.size(); place-- > 0;) {
            auto [group, bits] = rarest[place];
            if (group < oldest / group_size) return;
            if (keep_common(group, bits) && !visit(group * group_size, bits)) return;
        }
    }

    // The same, one set at a time.
    template <typename Visit>
    void for_each(Items set, std::size_t oldest, Visit visit) {
        for_each_group(set, oldest, [&](std::size_t first, const Group& group) {
            for (std::size_t word = group_words; word-- > 0;) {
                for (Word bits = group[word]; bits; bits ^= std::bit_floor(bits)) {
                    if (!visit(first + word * word_bits + std::bit_width(bits) - 1)) return false;
                }
            }
            return true;
        });
    }

private:
    struct Posting {
        std::size_t group;
        Group bits;
    };
    using Cursor = std::span<const Posting>;

    // Clears the bits of the sets that lack one of the other items. Returns whether any are left.
    bool keep_common(std::size_t group, Group& bits) {
        for (std::size_t other = 1; other < cursors_.size(); ++other) {
            Word any = 0;
            if (const Posting* posting = seek(cursors_[other], group)) {
                for (std::size_t w = 0; w < group_words; ++w) any |= bits[w] &= posting->bits[w];
            }
            if (!any) {
                // An item that rules out one group tends to rule out the next, so try it sooner.
                std::swap(cursors_[other], cursors_[(other + 1) / 2]);
                return false;
            }
        }
        return true;
    }

    // Cuts off the postings past `group`, and returns that group's if there is one.
    static const Posting* seek(Cursor& cursor, std::size_t group) {
        if (cursor.empty() || cursor.back().group < group) return nullptr;
        // Groups ascend, so the posting is at most this far back; for a common item, exactly.
        const std::size_t furthest = std::min(cursor.back().group - group, cursor.size() - 1);
        const Cursor reach = cursor.last(furthest + 1);
        const auto end = reach.front().group == group
                             ? reach.begin() + 1
                             : std::ranges::upper_bound(reach, group, {}, &Posting::group);
        cursor = {cursor.begin(), end};
        return !cursor.empty() && cursor.back().group == group ? &cursor.back() : nullptr;
    }

    std::vector<std::vector<Posting>> postings_;
    std::vector<Cursor> cursors_;
    std::size_t size_ = 0;
};

}  // namespace parasol
