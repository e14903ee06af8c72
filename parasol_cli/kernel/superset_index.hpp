// Finds the sets that contain a given one, 64 at a time, without looking at the others.
#pragma once

#include <bit>

#include "basics.hpp"

namespace parasol {

class SupersetIndex {
public:
    explicit SupersetIndex(std::size_t item_count) : postings_(item_count) {}

    // Sets are numbered in the order in which they are added.
    void add(Items set) {
        const std::size_t word = size_ / word_bits;
        for (const Item item : set) {
            auto& postings = postings_[item];
            if (postings.empty() || postings.back().word != word) postings.push_back({word, 0});
            postings.back().bits |= Word{1} << size_ % word_bits;
        }
        ++size_;
    }

    // Calls visit(number of the first of 64 sets, those of them that contain `set`) in ascending
    // order for as long as it returns true. Groups that end before `from` are left out.
    template <typename Visit>
    void for_each_group(Items set, std::size_t from, Visit visit) {
        cursors_.clear();
        for (const Item item : set) {
            if (postings_[item].empty()) return;
            cursors_.emplace_back(postings_[item]);
        }
        if (cursors_.empty()) return;
        std::iter_swap(cursors_.begin(), std::ranges::min_element(cursors_, {}, &Cursor::size));
        Cursor rarest = cursors_.front();
        bits_at(rarest, from / word_bits);
        for (auto [word, bits] : rarest) {
            for (std::size_t other = 1; other < cursors_.size() && bits; ++other) {
                bits &= bits_at(cursors_[other], word);
                // An item that rules out one group tends to rule out the next, so try it sooner.
                if (!bits) std::swap(cursors_[other], cursors_[(other + 1) / 2]);
            }
            if (bits && !visit(word * word_bits, bits)) return;
        }
    }

    // The same, one set at a time.
    template <typename Visit>
    void for_each(Items set, std::size_t from, Visit visit) {
        for_each_group(set, from, [&](std::size_t first, Word bits) {
            for (; bits; bits &= bits - 1) {
                if (!visit(first + std::countr_zero(bits))) return false;
            }
            return true;
        });
    }

private:
    struct Posting {
        std::size_t word;
        Word bits;
    };
    using Cursor = std::span<const Posting>;

    // Moves the cursor to the first posting at or after `word`.
    static Word bits_at(Cursor& cursor, std::size_t word) {
        if (cursor.empty() || cursor.front().word > word) return 0;
        // Words ascend, so the posting is at most this far ahead; for a common item, exactly.
        const std::size_t furthest = std::min(word - cursor.front().word, cursor.size() - 1);
        if (cursor[furthest].word == word) {
            cursor = cursor.subspan(furthest);
        } else {
            const auto reach = cursor.first(furthest + 1);
            cursor = {std::ranges::lower_bound(reach, word, {}, &Posting::word), cursor.end()};
        }
        return !cursor.empty() && cursor.front().word == word ? cursor.front().bits : 0;
    }

    std::vector<std::vector<Posting>> postings_;
    std::vector<Cursor> cursors_;
    std::size_t size_ = 0;
};

}  // namespace parasol
