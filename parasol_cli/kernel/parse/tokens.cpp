#include "parse/tokens.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <string>

#include "base/vector_paths.hpp"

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
class LineBuilder {
public:
    LineBuilder(Block& block, std::string_view text, bool positional)
        : block_(block), text_(text), positional_(positional) {}

    // `edges` holds the start and the end of each of the line's next words.
    void add_words(std::span<std::size_t> edges) {
        while (at_line_start_ && !edges.empty()) {
            // `cat` leaves the marks of later files in the middle of a stream.
            if (word_at(edges.data()).starts_with(byte_order_mark))
                edges[0] += byte_order_mark.size();
            at_line_start_ = edges[0] == edges[1];
            skipping_ = is_spmf_header(word_at(edges.data()));
            if (at_line_start_) edges = edges.subspan(2);
        }
        while (!skipping_ && !edges.empty()) {
            const auto some = edges.first(std::min(edges.size(), 2 * words_at_once));
            positional_ ? add_together<true>(some) : add_together<false>(some);
            edges = edges.subspan(some.size());
        }
    }

    // Returns whether the block has room for another line.
    bool end_line() {
        if (block_.has_open_items()) block_.close_transaction();
        position_ = 0;
        at_line_start_ = true;
        return !block_.full();
    }

private:
    using Probe = Dictionary::Probe;
    static constexpr std::size_t words_at_once = Block::most_items_at_once;

    std::string_view word_at(const std::size_t* edge) const {
        return {text_.data() + edge[0], edge[1] - edge[0]};
    }

    // Hashes all of the words first, so that their look-ups miss the cache together.
    template <bool positional>
    void add_together(std::span<const std::size_t> edges) {
        const std::span probes(probes_.data(), edges.size() / 2);
        const std::string_view text = text_;
        const auto prefetch = block_.names().prefetcher();
        for (std::size_t place = 0; place < probes.size(); ++place) {
            const std::size_t start = edges[2 * place];
            const std::string_view word(text.data() + start, edges[2 * place + 1] - start);
            if constexpr (positional) {
                ++position_;
                const std::string_view item = with_position(word, scratch_[place]);
                prefetch(probes[place] = Probe(item, scratch_[place].size()));
            } else {
                prefetch(probes[place] = Probe(word, text.size() - start));
            }
        }
        block_.add_items(probes);
    }

    std::string_view with_position(std::string_view word, std::string& scratch) const {
        if (scratch.size() < Key::size + word.size()) scratch.resize(Key::size + word.size());
        char* end = std::to_chars(scratch.data(), scratch.data() + Key::size, position_).ptr;
        *end++ = ':';
        return {scratch.data(), std::copy(word.begin(), word.end(), end)};
    }

    Block& block_;
    const std::string_view text_;
    const bool positional_;
    std::size_t position_ = 0;  // kept up only if it goes into the items
    bool at_line_start_ = true;
    bool skipping_ = false;
    std::array<Probe, words_at_once> probes_;
    std::array<std::string, words_at_once> scratch_;
};

constexpr std::size_t stretch_words = 32;

// The offsets of the set bits in a stretch of text's masks.
class Offsets {
public:
    void add(Word bits, std::size_t base) {
        std::size_t* next = offsets_.data() + count_;
        for (; bits; bits &= bits - 1)
            *next++ = base + static_cast<std::size_t>(std::countr_zero(bits));
        count_ = static_cast<std::size_t>(next - offsets_.data());
    }
    // Quicker where many bits are set.
    void add(std::span<const Word> bitmap, std::size_t base) {
        const std::size_t* end = vector_path().list_bits(bitmap, base, offsets_.data() + count_);
        count_ = static_cast<std::size_t>(end - offsets_.data());
    }
    std::span<std::size_t> all() { return {offsets_.data(), count_}; }
    // Starts the next stretch, with the last offset of this one if `keeps_last`.
    void restart(bool keeps_last) {
        if (keeps_last) offsets_[0] = offsets_[count_ - 1];
        count_ = keeps_last;
    }

private:
    std::array<std::size_t, stretch_words * word_bits + 1 + vector_words> offsets_;
    std::size_t count_ = 0;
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

}  // namespace

std::size_t add_words(Block& block, std::string_view text, bool positional) {
    if (block.full()) return 0;
    LineBuilder line(block, text, positional);
    std::array<ByteClasses, stretch_words> buffer;
    std::array<Word, stretch_words> edge_bits;
    Offsets edges;  // where words start and end, in turn
    Offsets line_ends;
    Word follows_space = 1;
    for (std::size_t base = 0; base <= text.size();) {
        const auto classes = classify(text.substr(base), buffer);
        for (std::size_t word = 0; word < classes.size(); ++word) {
            const auto [spaces, newlines] = classes[word];
            edge_bits[word] = spaces ^ (spaces << 1 | follows_space);
            line_ends.add(newlines, base + word * word_bits);
            follows_space = spaces >> (word_bits - 1);
        }
        edges.add(std::span(edge_bits).first(classes.size()), base);
        base += classes.size() * word_bits;
        const bool ends_in_word = !follows_space;
        auto words = edges.all().first(edges.all().size() - ends_in_word);
        for (const std::size_t line_end : line_ends.all()) {
            std::size_t used = 0;
            while (used < words.size() && words[used] < line_end) used += 2;
            line.add_words(words.first(used));
            words = words.subspan(used);
            if (!line.end_line()) return line_end + 1;
        }
        line.add_words(words);
        edges.restart(ends_in_word);
        line_ends.restart(false);
    }
    line.end_line();
    return text.size();
}

std::size_t count_newlines(std::string_view text) {
    std::array<ByteClasses, stretch_words> buffer;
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
