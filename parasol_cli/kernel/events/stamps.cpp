#include "events/stamps.hpp"

#include <bit>
#include <cstring>

#include "parse/time_forms.hpp"

namespace parasol::events {
namespace {

constexpr std::size_t shortest_stamp = sizeof "3/2 9:00:00" - 1, latest_clock = 32;
// No month's or weekday's name reaches further into a stamp.
constexpr std::size_t end_of_names = 16;

// What stands for each byte in a shape, or 0 for one that no stamp has.
constexpr auto stand_ins = [] {
    std::array<char, 256> table{};
    for (std::size_t place = 0; place < table.size(); ++place) {
        const char byte = static_cast<char>(place);
        if (is_alpha(byte) || is_one_of(byte, " -/:.,+_") || place > 0x7f) table[place] = byte;
        if (is_numeral(byte)) table[place] = '0';
    }
    return table;
}();

// The start of a text without what differs among the stamps of one form:
// "2026-03-02 09:00:00 INFO hello" has the shape "0000-00-00 00:00:00 INFO x".
using Shape = std::array<char, 48>;

Shape shape_of(Text text) {
    Shape shape{};
    for (std::size_t at = 0; at < std::min(text.size(), shape.size() - 1); ++at) {
        const char byte = shape[at] = stand_ins[static_cast<unsigned char>(text[at])];
        if (byte == 0) break;
        if (is_lower(byte) && at >= end_of_names) {
            shape[at] = 'x';
            break;
        }
    }
    return shape;
}

std::size_t hash_of(const Shape& shape) {
    std::uint64_t hash = 0;
    for (const std::uint64_t part :
         std::bit_cast<std::array<std::uint64_t, sizeof(Shape) / 8>>(shape))
        hash = (hash ^ part ^ hash >> 29) * 0x9e3779b97f4a7c15;
    return hash >> 40;
}

// Fills in the digits of a time that is real in every form: "2011-11-11 11:11:11+00:00".
std::size_t size_of_stamp_with(Shape shape) {
    bool is_past_colon = false, is_in_offset = false;
    for (std::size_t at = 0, digits = 0; shape[at]; ++at) {
        const char byte = shape[at];
        digits = byte == '0' ? digits + 1 : 0;
        is_past_colon |= byte == ':';
        if (byte != '0' && byte != ':') is_in_offset = is_past_colon && is_one_of(byte, "+-");
        if (digits && !is_in_offset) shape[at] = '1';
        if (digits == 4 && !is_in_offset) std::memcpy(&shape[at - 3], "20", 2);
    }
    return stamp_length_at(shape.data(), 0);
}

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
    static thread_local std::array<std::pair<Shape, std::size_t>, 256> known;
    const Shape shape = shape_of(text);
    auto& [there, size] = known[hash_of(shape) % known.size()];
    if (there != shape) size = size_of_stamp_with(there = shape);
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
