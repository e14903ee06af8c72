// A place in a text, and the small steps from it that the parsers are written in.
#pragma once

#include <bit>
#include <cstring>
#include <string_view>

#include "base/basics.hpp"

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace parasol {

class Scanner {
public:
    // `spare` more bytes may be read after the text, which keeps searches fast up to its end.
    explicit Scanner(std::string_view text, std::size_t spare = 0)
        : at_(text.data()), end_(at_ + text.size()), readable_end_(end_ + spare) {}

    bool at_end() const { return at_ == end_; }
    // The next byte, or a line feed at the end.
    char peek() const { return at_end() ? '\n' : *at_; }
    std::string_view rest() const { return {at_, end_}; }
    // How many bytes from here may be read.
    std::size_t readable() const { return static_cast<std::size_t>(readable_end_ - at_); }
    // The text between an earlier copy of this scanner and here.
    std::string_view since(const Scanner& earlier) const { return {earlier.at_, at_}; }

    void advance(std::size_t bytes = 1) { at_ += bytes; }

    // Each `skip` steps over what is expected, or else stays where it is and returns false.
    bool skip(char expected) {
        if (at_end() || *at_ != expected) return false;
        ++at_;
        return true;
    }
    [[gnu::always_inline]] bool skip(std::string_view expected) {
        if (!rest().starts_with(expected)) return false;
        at_ += expected.size();
        return true;
    }
    [[gnu::always_inline]] bool skip_digits() { return !take_while(is_digit).empty(); }

    // For short runs.
    template <typename Belongs>
    [[gnu::always_inline]] std::string_view take_while(Belongs belongs) {
        const char* start = at_;
        while (at_ != end_ && belongs(*at_)) ++at_;
        return {start, at_};
    }

    // For long runs. `stops` is given one unsigned byte or a vector of sixteen, so it joins its
    // comparisons with | and not with ||.
    template <typename Stops>
    [[gnu::always_inline]] std::string_view take_until(Stops stops) {
        const char* const start = at_;
        const char* next = start;
        for (; next < end_ && readable_end_ - start >= width; next += width) {
            // The last vector overlaps the one before, which spares a loop over single bytes.
            next = std::min(next, readable_end_ - width);
            Bytes bytes;
            std::memcpy(&bytes, next, width);
            if (const int place = first_set(Bytes(stops(bytes))); place < width) {
                return {start, at_ = std::min(next + place, end_)};
            }
        }
        while (next < end_ && !stops(static_cast<unsigned char>(*next))) ++next;
        return {start, at_ = std::min(next, end_)};
    }
    [[gnu::always_inline]] std::string_view take_before(unsigned char stop) {
        return take_until([stop](auto byte) { return byte == stop; });
    }

    static bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

private:
    // Every x86-64 and 64-bit ARM processor has vectors this wide.
    static constexpr int width = 16;
    using Bytes = unsigned char __attribute__((vector_size(width)));

    // The place of the first byte that is all ones, or at least `width` if all are zero.
    static int first_set(Bytes matches) {
#if defined(__SSE2__)
        return std::countr_zero(static_cast<unsigned>(_mm_movemask_epi8(__m128i(matches))));
#else
        Word halves[2];
        std::memcpy(halves, &matches, width);
        return halves[0] ? std::countr_zero(halves[0]) / 8 : 8 + std::countr_zero(halves[1]) / 8;
#endif
    }

    const char* at_;
    const char* end_;
    const char* readable_end_;
};

}  // namespace parasol
