#include "events/stamps.hpp"

#include <cstring>

#include "parse/time_forms.hpp"

namespace parasol::events {
namespace {

constexpr std::size_t shortest_stamp = sizeof "3/2 9:00:00" - 1, latest_clock = 32;
constexpr NameBytes is_in_stamp(" -/:.,+_");

// The start of a text with its digits changed, so that all the stamps of one form are the same text
// and still a real time: "2026-03-02 09:00:00 INFO hello" has "2011-11-11 11:11:11 INFO x".
struct Shape {
    std::array<char, 48> bytes{};
    std::size_t size = 0, hash = 0;

    Shape() = default;
    explicit Shape(Text text) {
        bool is_past_colon = false, is_in_offset = false;
        for (int digits = 0; size < std::min(text.size(), bytes.size()); ++size) {
            const char byte = text[size];
            if (is_numeral(byte)) {
                bytes[size] = is_in_offset ? '0' : '1';
                if (++digits == 4 && !is_in_offset) std::memcpy(&bytes[size - 3], "20", 2);
                continue;
            }
            digits = 0;
            if (!is_in_stamp(byte) && !(byte & 0x80)) break;
            is_in_offset =
                is_past_colon && (byte == '+' || byte == '-' || (is_in_offset && byte == ':'));
            is_past_colon |= byte == ':';
            if (is_past_colon && is_lower(byte)) {
                bytes[size++] = 'x';
                break;
            }
            bytes[size] = byte;
            hash = hash * 31 + static_cast<unsigned char>(byte) + size;
        }
    }
};

// Rules out most words, and numbers such as a process's or an address.
bool may_be_stamp(Text text) {
    if (text.size() < shortest_stamp) return false;
    if (const std::size_t digits = leading(text, is_numeral).size())
        return digits % 2 == 0 || digits == 1;
    const std::size_t letters =
        leading(text, [](char byte) { return is_alpha(byte) || (byte & 0x80); }).size();
    if (letters < 2 || letters == text.size() || !is_one_of(text[letters], " ,./-")) return false;
    const std::size_t colon = text.substr(0, latest_clock).find(':');
    return colon != text.npos && is_numeral(text[colon - 1]);
}

}  // namespace

// Trying all the forms would take longer than the rest of a line's work, and a log has few shapes.
std::size_t stamp_size(Text text) {
    if (!may_be_stamp(text)) return 0;
    static thread_local std::array<std::pair<Shape, std::size_t>, 128> known;
    const Shape shape(text);
    auto& [there, size] = known[shape.hash % known.size()];
    if (there.bytes != shape.bytes) {
        there = shape;
        size = stamp_length_at({shape.bytes.data(), shape.size}, 0);
    }
    return size;
}

bool has_clock(Text text) {
    for (std::size_t at = 0; (at = text.find(':', at + 1)) != text.npos && at + 4 < text.size();) {
        const bool has_minutes = is_number(text.substr(at + 1, 2)) && text[at + 3] == ':';
        if (is_numeral(text[at - 1]) && has_minutes && is_numeral(text[at + 4])) return true;
    }
    return false;
}

}  // namespace parasol::events
