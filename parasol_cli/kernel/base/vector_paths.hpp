// The loops that have AVX-512, AVX2 and portable versions, and the choice between them.
#pragma once

#include <string>
#include <string_view>

#include "base/basics.hpp"

namespace parasol {

// Bitmaps given to count_rows are padded to this many words, so no loop has a tail.
inline constexpr std::size_t vector_words = 8;

// One bit for each of 64 bytes of text.
struct ByteClasses {
    Word spaces;  // newlines included
    Word newlines;
};

// Bitmaps over weighted rows: a bit in word w stands for 2^shifts[w] transactions.
struct WeightedBitmaps {
    const Word* columns;
    const Word* shifts;
    std::size_t words;
};

struct VectorPath {
    const char* name;
    void (*classify)(const char* text, std::span<ByteClasses> classes);
    // Writes base + the place of each set bit, and returns the end of what it wrote. It may spoil
    // `vector_words` more values.
    std::size_t* (*list_bits)(std::span<const Word> bitmap, std::size_t base, std::size_t* places);
    // For each item, the weight of the rows that are set in both `rows` and the item's column.
    void (*count_rows)(const WeightedBitmaps& bitmaps, const Word* rows, Items items,
                       Count* counts);
};

const VectorPath& vector_path();
// The paths that this processor can run, fastest first.
std::vector<std::string> vector_path_names();
void use_vector_path(std::string_view name);

}  // namespace parasol
