// Numbers and texts, written end to end in a string and taken off its front again.
#pragma once

#include <cstdint>
#include <string>

namespace parasol {

inline constexpr std::size_t longest_packed_number = 10;

// Seven bits to a byte. The top bit says that more follow.
inline void pack_number(std::string& packed, std::uint64_t number) {
    for (; number >= 0x80; number >>= 7) packed.push_back(static_cast<char>(number | 0x80));
    packed.push_back(static_cast<char>(number));
}

inline std::uint64_t take_number(std::string_view& packed) {
    std::uint64_t number = 0;
    for (int shift = 0;; shift += 7) {
        const auto byte = static_cast<unsigned char>(packed.front());
        packed.remove_prefix(1);
        number |= std::uint64_t{byte & 0x7fu} << shift;
        if (byte < 0x80) return number;
    }
}

inline void pack_text(std::string& packed, std::string_view text) {
    pack_number(packed, text.size());
    packed.append(text);
}

inline std::string_view take_text(std::string_view& packed) {
    const std::size_t size = take_number(packed);
    const std::string_view text = packed.substr(0, size);
    packed.remove_prefix(size);
    return text;
}

}  // namespace parasol
