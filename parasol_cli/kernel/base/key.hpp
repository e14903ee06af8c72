// Hashes and compares names.
#pragma once

#include <array>
#include <bit>
#include <cstring>
#include <string_view>

#include "base/basics.hpp"

namespace parasol {

static_assert(std::endian::native == std::endian::little, "a key keeps its size in its top byte");

// A short name itself, padded with zeros and followed by its size, or a long name's hash. The
// length of a word is unpredictable, so short names are handled without a branch on it.
class Key {
public:
    static constexpr std::size_t size = 24;

    Key() = default;

    // `readable` is how many bytes from the name's start may be read; `size` or more is fastest.
    [[gnu::always_inline]] Key(std::string_view name, std::size_t readable) {
        if (name.size() >= size) [[unlikely]] {
            words_ = {hash_of_long(name), name.size(), ~Word{0}};
        } else if (readable >= size) [[likely]] {
            fill(name.data(), name.size());
        } else {
            char padded[size] = {};
            name.copy(padded, name.size());
            fill(padded, name.size());
        }
    }

    // Whether equal keys mean equal names.
    static bool is_whole(std::string_view name) { return name.size() < size; }
    std::size_t hash() const { return mix(words_[0] + words_[2] * 0xd6e8feb86659fd93, words_[1]); }
    bool operator==(const Key& other) const {
        return ((words_[0] ^ other.words_[0]) | (words_[1] ^ other.words_[1]) |
                (words_[2] ^ other.words_[2])) == 0;
    }

private:
    static Word load(const char* from) {
        Word word;
        std::memcpy(&word, from, sizeof word);
        return word;
    }

    void fill(const char* text, std::size_t length) {
        static constexpr Word ones_then_zeros[] = {~Word{0}, ~Word{0}, ~Word{0}, 0, 0, 0};
        const char* mask = reinterpret_cast<const char*>(ones_then_zeros) + size - length;
        words_ = {load(text) & load(mask), load(text + 8) & load(mask + 8),
                  (load(text + 16) & load(mask + 16)) | Word{length} << 56};
    }

    static Word hash_of_long(std::string_view name) {
        const char* const last = name.data() + name.size() - 16;
        Word hash = 0;
        for (const char* next = name.data(); next < last; next += 16) {
            hash = mix(hash + load(next), load(next + 8));
        }
        return mix(hash + load(last), load(last + 8));
    }

    std::array<Word, size / sizeof(Word)> words_{};
};

}  // namespace parasol
