#include "parse/tokens.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "base/vector_paths.hpp"

namespace parasol {
namespace {

// Whether a line that starts with this is one of SPMF's, such as "@ITEM=1=milk".
bool is_spmf_header(std::string_view start) {
    if (!start.starts_with('@')) return false;
    if (start.starts_with("@ITEM=")) {
        const std::size_t number_end = start.find_first_not_of("-0123456789", 6);
        return number_end > 6 && number_end != start.npos && start[number_end] == '=';
    }
    constexpr std::array headers{"@CONVERTED_FROM_",
                                 "@RELATION_NAME=", "@ATTRIBUTE=", "@FILETYPE=\"", "@SOURCE=\""};
    return std::ranges::any_of(headers, [&](auto header) { return start.starts_with(header); });
}

// Turns the words and line ends that the scan finds into transactions.
class LineBuilder {
public:
    LineBuilder(Block& block, std::string_view text, bool positional)
        : block_(block), text_(text), words_(positional) {}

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
        if (!skipping_) words_.add_words(block_, text_, edges);
    }

    // Returns whether the block has room for another line.
    bool end_line() {
        if (block_.has_open_items()) block_.close_transaction();
        words_.start_line();
        at_line_start_ = true;
        return !block_.full();
    }

private:
    std::string_view word_at(const std::size_t* edge) const {
        return {text_.data() + edge[0], edge[1] - edge[0]};
    }

    Block& block_;
    const std::string_view text_;
    WordAdder words_;
    bool at_line_start_ = true;
    bool skipping_ = false;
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

std::string_view words_of_line(std::string_view line) {
    do {
        while (!line.empty() && is_white_space(line.front())) line.remove_prefix(1);
        if (line.starts_with(byte_order_mark)) line.remove_prefix(byte_order_mark.size());
    } while (!line.empty() && is_white_space(line.front()));
    return is_spmf_header(line) ? std::string_view() : line;
}

void add_items_of(Block& block, std::string_view text, WordAdder& words) {
    std::array<ByteClasses, stretch_words> buffer;
    Offsets edges;
    Word follows_space = 1;
    words.start_line();
    for (std::size_t base = 0; base <= text.size();) {
        for (const ByteClasses& classes : classify(text.substr(base), buffer)) {
            edges.add(classes.spaces ^ (classes.spaces << 1 | follows_space), base);
            follows_space = classes.spaces >> (word_bits - 1);
            base += word_bits;
        }
        const bool ends_in_word = !follows_space;
        words.add_words(block, text, edges.all().first(edges.all().size() - ends_in_word));
        edges.restart(ends_in_word);
    }
}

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
