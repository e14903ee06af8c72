#include "base/vector_paths.hpp"

#include <array>
#include <bit>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace parasol {
namespace {

// White space is ' ' and the five bytes from '\t' to '\r'.
constexpr char control_spaces = '\r' - '\t';

void classify_portable(const char* text, std::span<ByteClasses> classes) {
    for (ByteClasses& found : classes) {
        found = {};
        for (std::size_t bit = 0; bit < word_bits; ++bit, ++text) {
            const bool is_control = static_cast<unsigned char>(*text - '\t') <= control_spaces;
            found.spaces |= Word{is_control || *text == ' '} << bit;
            found.newlines |= Word{*text == '\n'} << bit;
        }
    }
}

std::size_t* list_bits_portable(std::span<const Word> bitmap, std::size_t base,
                                std::size_t* places) {
    for (Word bits : bitmap) {
        for (; bits; bits &= bits - 1)
            *places++ = base + static_cast<unsigned>(std::countr_zero(bits));
        base += word_bits;
    }
    return places;
}

void count_portable(const WeightedBitmaps& bitmaps, const Word* rows, Items items, Count* counts) {
    for (const Item item : items) {
        const Word* column = bitmaps.columns + item * bitmaps.words;
        Count count = 0;
        for (std::size_t w = 0; w < bitmaps.words; ++w) {
            count += static_cast<Count>(std::popcount(rows[w] & column[w])) << bitmaps.shifts[w];
        }
        *counts++ = count;
    }
}

#if defined(__x86_64__)

#define AVX2 __attribute__((target("avx2,popcnt")))
#define AVX512 __attribute__((target("avx512f,avx512bw,popcnt")))

// A byte shuffle through this table counts the bits of every half byte at once.
__m128i bits_in_nibble() { return _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4); }

AVX2 __m256i load_256(const void* from) {
    return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}

AVX2 Word matches(__m256i a, __m256i b) {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(a, b)));
}

AVX2 void classify_avx2(const char* text, std::span<ByteClasses> classes) {
    for (ByteClasses& found : classes) {
        found = {};
        for (std::size_t bit = 0; bit < word_bits; bit += 32, text += 32) {
            const __m256i bytes = load_256(text);
            const __m256i past_tab = _mm256_sub_epi8(bytes, _mm256_set1_epi8('\t'));
            const __m256i capped = _mm256_min_epu8(past_tab, _mm256_set1_epi8(control_spaces));
            found.spaces |= (matches(past_tab, capped) | matches(bytes, _mm256_set1_epi8(' ')))
                            << bit;
            found.newlines |= matches(bytes, _mm256_set1_epi8('\n')) << bit;
        }
    }
}

// For each value of a byte, the places of its set bits, followed by zeros.
constexpr auto places_in_byte = [] {
    std::array<std::array<std::uint8_t, 8>, 256> table{};
    for (unsigned value = 0; value < table.size(); ++value) {
        std::size_t count = 0;
        for (unsigned bits = value; bits; bits &= bits - 1)
            table[value][count++] = static_cast<std::uint8_t>(std::countr_zero(bits));
    }
    return table;
}();

// Always writes eight places per byte, since a branch on their number could not be predicted.
AVX2 std::size_t* list_bits_avx2(std::span<const Word> bitmap, std::size_t base,
                                 std::size_t* places) {
    __m256i first = _mm256_set1_epi64x(static_cast<long long>(base));
    for (const std::byte byte : std::as_bytes(bitmap)) {
        const auto bits = static_cast<unsigned>(byte);
        for (const std::size_t half : {0u, 4u}) {
            std::int32_t packed = 0;
            std::memcpy(&packed, &places_in_byte[bits][half], sizeof packed);
            const __m256i four = _mm256_cvtepu8_epi64(_mm_cvtsi32_si128(packed));
            _mm256_storeu_si256(reinterpret_cast<__m256i*>(places + half), first + four);
        }
        places += __builtin_popcount(bits);
        first += 8;
    }
    return places;
}

AVX2 void count_avx2(const WeightedBitmaps& bitmaps, const Word* rows, Items items, Count* counts) {
    const __m256i table = _mm256_broadcastsi128_si256(bits_in_nibble());
    const __m256i nibble = _mm256_set1_epi8(0x0f);
    for (const Item item : items) {
        const Word* column = bitmaps.columns + item * bitmaps.words;
        __m256i sums = _mm256_setzero_si256();
        for (std::size_t w = 0; w < bitmaps.words; w += 4) {
            const __m256i both = load_256(rows + w) & load_256(column + w);
            const __m256i per_byte =
                _mm256_add_epi8(_mm256_shuffle_epi8(table, both & nibble),
                                _mm256_shuffle_epi8(table, _mm256_srli_epi64(both, 4) & nibble));
            const __m256i per_word = _mm256_sad_epu8(per_byte, _mm256_setzero_si256());
            sums += _mm256_sllv_epi64(per_word, load_256(bitmaps.shifts + w));
        }
        *counts++ = static_cast<Count>(sums[0] + sums[1] + sums[2] + sums[3]);
    }
}

AVX512 void classify_avx512(const char* text, std::span<ByteClasses> classes) {
    for (ByteClasses& found : classes) {
        const __m512i bytes = _mm512_loadu_si512(text);
        const __m512i past_tab = _mm512_sub_epi8(bytes, _mm512_set1_epi8('\t'));
        found.spaces = _mm512_cmple_epu8_mask(past_tab, _mm512_set1_epi8(control_spaces)) |
                       _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(' '));
        found.newlines = _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8('\n'));
        text += word_bits;
    }
}

AVX512 std::size_t* list_bits_avx512(std::span<const Word> bitmap, std::size_t base,
                                     std::size_t* places) {
    __m512i eight = _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7) + static_cast<long long>(base);
    for (const std::byte byte : std::as_bytes(bitmap)) {
        const auto bits = static_cast<__mmask8>(byte);
        _mm512_storeu_si512(places, _mm512_maskz_compress_epi64(bits, eight));
        places += __builtin_popcount(bits);
        eight += 8;
    }
    return places;
}

AVX512 void count_avx512(const WeightedBitmaps& bitmaps, const Word* rows, Items items,
                         Count* counts) {
    const __m512i table = _mm512_broadcast_i32x4(bits_in_nibble());
    const __m512i nibble = _mm512_set1_epi8(0x0f);
    for (const Item item : items) {
        const Word* column = bitmaps.columns + item * bitmaps.words;
        __m512i sums = _mm512_setzero_si512();
        for (std::size_t w = 0; w < bitmaps.words; w += 8) {
            const __m512i both = _mm512_loadu_si512(rows + w) & _mm512_loadu_si512(column + w);
            const __m512i per_byte =
                _mm512_add_epi8(_mm512_shuffle_epi8(table, both & nibble),
                                _mm512_shuffle_epi8(table, _mm512_srli_epi64(both, 4) & nibble));
            const __m512i per_word = _mm512_sad_epu8(per_byte, _mm512_setzero_si512());
            sums += _mm512_sllv_epi64(per_word, _mm512_loadu_si512(bitmaps.shifts + w));
        }
        *counts++ = static_cast<Count>(_mm512_reduce_add_epi64(sums));
    }
}

#endif

std::vector<VectorPath> detect_paths() {
    std::vector<VectorPath> paths;
#if defined(__x86_64__)
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx512bw"))
        paths.push_back({"avx512", classify_avx512, list_bits_avx512, count_avx512});
    if (__builtin_cpu_supports("avx2"))
        paths.push_back({"avx2", classify_avx2, list_bits_avx2, count_avx2});
#endif
    paths.push_back({"portable", classify_portable, list_bits_portable, count_portable});
    return paths;
}

const std::vector<VectorPath> usable_paths = detect_paths();
std::atomic<const VectorPath*> chosen_path{&usable_paths.front()};

}  // namespace

const VectorPath& vector_path() { return *chosen_path.load(std::memory_order_relaxed); }

std::vector<std::string> vector_path_names() {
    std::vector<std::string> names;
    for (const VectorPath& path : usable_paths) names.emplace_back(path.name);
    return names;
}

void use_vector_path(std::string_view name) {
    for (const VectorPath& path : usable_paths) {
        if (name == path.name) {
            chosen_path = &path;
            return;
        }
    }
    throw std::invalid_argument("this processor has no such vector path");
}

}  // namespace parasol
