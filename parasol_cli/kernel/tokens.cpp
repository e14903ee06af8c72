#include "tokens.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <string>

#include "vector_paths.hpp"

namespace parasol {
namespace {

constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

// SPMF writes "@CONVERTED_FROM_TEXT" and "@ITEM=1=milk". "@alice hello" is an ordinary line.
bool is_spmf_header(std::string_view word) {
    if (!word.starts_with('@')) return false;
    const std::size_t name_end = word.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_", 1);
    return word.starts_with("@CONVERTED_FROM_") ||
           (name_end != word.npos && name_end > 1 && word[name_end] == '=');
}

// Turns the words and line ends that the scan finds into transactions.
template <bool positional>
class LineBuilder {
public:
    LineBuilder(Block& block, std::string_view text)
        : block_(block), text_end_(text.data() + text.size()) {}

    void add_word(std::string_view word) {
        if (position_ == 0) [[unlikely]] {
            // `cat` leaves the marks of later files in the middle of a stream.
            if (word.starts_with(byte_order_mark)) word.remove_prefix(byte_order_mark.size());
            if (word.empty()) return;
            skipping_ = is_spmf_header(word);
        }
        ++position_;
        if (skipping_) return;
        Probe& probe = waiting_[waiting_count_];
        if constexpr (positional) {
            std::string& scratch = scratch_[waiting_count_];
            const std::string_view item = with_position(word, scratch);
            probe = Probe(item, scratch.size());
        } else {
            probe = Probe(word, static_cast<std::size_t>(text_end_ - word.data()));
        }
        block_.names().prefetch(probe);
        if (++waiting_count_ == most_waiting) add_waiting();
    }

    // Returns whether the block has room for another line.
    bool end_line() {
        add_waiting();
        if (block_.has_open_items()) block_.close_transaction();
        position_ = 0;
        return !block_.full();
    }

private:
    using Probe = Dictionary::Probe;
    // Words wait a little, so that their look-ups miss the cache together and not one by one.
    static constexpr std::size_t most_waiting = 32;

    void add_waiting() {
        for (const Probe& probe : std::span(waiting_).first(waiting_count_)) block_.add_item(probe);
        waiting_count_ = 0;
    }

    std::string_view with_position(std::string_view word, std::string& scratch) const {
        if (scratch.size() < Key::size + word.size()) scratch.resize(Key::size + word.size());
        char* end = std::to_chars(scratch.data(), scratch.data() + Key::size, position_).ptr;
        *end++ = ':';
        return {scratch.data(), std::copy(word.begin(), word.end(), end)};
    }

    Block& block_;
    const char* text_end_;
    std::size_t position_ = 0;
    bool skipping_ = false;
    std::array<Probe, most_waiting> waiting_;
    std::array<std::string, most_waiting> scratch_;
    std::size_t waiting_count_ = 0;
};

// Classifies the next stretch of text. The last stretch is padded with at least one space.
std::span<const ByteClasses> classify(std::string_view text, std::span<ByteClasses> buffer) {
    if (text.size() >= word_bits) {
        const auto classes = buffer.first(std::min(buffer.size(), text.size() / word_bits));
        vector_path().classify(text.data(), classes);
        return classes;
    }
    std::array<char, word_bits> padded;
    std::fill(std::copy(text.begin(), text.end(), padded.begin()), padded.end(), ' ');
    vector_path().classify(padded.data(), buffer.first(1));
    return buffer.first(1);
}

template <bool positional>
std::size_t scan_words(Block& block, std::string_view text) {
    LineBuilder<positional> line(block, text);
    std::array<ByteClasses, 32> buffer;
    std::size_t base = 0;
    std::size_t carried_start = 0;  // just past the last space before `base`
    while (base <= text.size()) {
        for (const auto [spaces, newlines] : classify(text.substr(base), buffer)) {
            const auto past_last = [&](Word earlier_spaces) {
                return earlier_spaces ? base + std::bit_width(earlier_spaces) : carried_start;
            };
            const Word word_ends = spaces & ~(spaces << 1 | Word{carried_start == base});
            for (Word events = word_ends | newlines; events; events &= events - 1) {
                const Word event = events & -events;
                const std::size_t at = base + std::countr_zero(events);
                if (word_ends & event) {
                    const std::size_t start = past_last(spaces & (event - 1));
                    line.add_word({text.data() + start, at - start});
                }
                if ((newlines & event) && !line.end_line()) return at + 1;
            }
            carried_start = past_last(spaces);
            base += word_bits;
        }
    }
    line.end_line();
    return text.size();
}

}  // namespace

std::size_t add_words(Block& block, std::string_view text, bool positional) {
    if (block.full()) return 0;
    return positional ? scan_words<true>(block, text) : scan_words<false>(block, text);
}

std::size_t count_newlines(std::string_view text) {
    std::array<ByteClasses, 32> buffer;
    std::size_t count = 0;
    for (std::size_t base = 0; base < text.size();) {
        for (const ByteClasses& classes : classify(text.substr(base), buffer)) {
            for (Word newlines = classes.newlines; newlines; newlines &= newlines - 1) ++count;
            base += word_bits;
        }
    }
    return count;
}

}  // namespace parasol
