#include "base/packed_entries.hpp"

namespace parasol {
namespace {

// msgpack's first bytes. Each wider form follows the narrower one.
constexpr unsigned fixed_array = 0x90, array_16 = 0xdc, uint_8 = 0xcc, int_8 = 0xd0;
constexpr Count most_in_fixed_array = 15, most_in_fixed_number = 127;
constexpr std::size_t longest_value = 9;

void require(bool condition, const char* problem) {
    if (!condition) throw std::invalid_argument(problem);
}

char* write(char* out, Count first_byte, Count value = 0, int bytes = 0) {
    *out++ = static_cast<char>(first_byte);
    while (bytes-- > 0) *out++ = static_cast<char>(value >> (8 * bytes));
    return out;
}

char* write_number(char* out, Count value) {
    if (value <= most_in_fixed_number) return write(out, value);
    const int form = (value > 0xff) + (value > 0xffff) + (value > 0xffff'ffff);
    return write(out, uint_8 + form, value, 1 << form);
}

char* write_array_size(char* out, Count size) {
    if (size <= most_in_fixed_array) return write(out, fixed_array + size);
    return size <= 0xffff ? write(out, array_16, size, 2) : write(out, array_16 + 1, size, 4);
}

class Unpacker {
public:
    explicit Unpacker(std::string_view packed) : rest_(packed) {}

    Count number() {
        const Count first = big_endian(1);
        if (first <= most_in_fixed_number) return first;
        require(first >= uint_8 && first < int_8 + 4, "an entry holds something that is no count");
        const std::size_t bytes = std::size_t{1} << (first - uint_8) % 4;
        const Count value = big_endian(bytes);
        const bool is_negative = first >= int_8 && value >> (8 * bytes - 1);
        require(!is_negative, "an entry holds something that is no count");
        return value;
    }

    Count array_size() {
        const Count first = big_endian(1);
        if (first >= fixed_array && first <= fixed_array + most_in_fixed_array) {
            return first - fixed_array;
        }
        require(first == array_16 || first == array_16 + 1,
                "an entry is not [lower, upper, items]");
        return big_endian(first == array_16 ? 2 : 4);
    }

private:
    Count big_endian(std::size_t bytes) {
        require(bytes <= rest_.size(), "the entries end early");
        Count value = 0;
        for (const char byte : rest_.substr(0, bytes)) {
            value = value << 8 | static_cast<unsigned char>(byte);
        }
        rest_.remove_prefix(bytes);
        return value;
    }

    std::string_view rest_;
};

bool is_in_order(const Entries& entries, std::size_t row) {
    const Bounds above = entries.bounds[row - 1];
    const Bounds own = entries.bounds[row];
    if (above.upper != own.upper) return above.upper > own.upper;
    if (above.lower != own.lower) return above.lower > own.lower;
    return !std::ranges::lexicographical_compare(entries.sets[row], entries.sets[row - 1]);
}

bool has_repeated_set(const ItemLists& sets) {
    std::vector<Item> slots(std::bit_ceil(2 * sets.size() + 1), no_item);
    const std::size_t mask = slots.size() - 1;
    for (Item row = 0; row < sets.size(); ++row) {
        std::uint64_t hash = 0;
        for (const Item item : sets[row]) hash = mix(hash, item);
        std::size_t place = hash & mask;
        for (; slots[place] != no_item; place = (place + 1) & mask) {
            if (std::ranges::equal(sets[slots[place]], sets[row])) return true;
        }
        slots[place] = row;
    }
    return false;
}

}  // namespace

std::string pack_entries(const Entries& entries, std::size_t start, std::size_t stop) {
    std::string packed;
    for (std::size_t row = start; row < std::min(stop, entries.size()); ++row) {
        const Items set = entries.sets[row];
        const std::size_t used = packed.size();
        packed.resize(used + longest_value * (4 + set.size()));
        char* out = write_array_size(packed.data() + used, 3);
        out = write_number(out, entries.bounds[row].lower);
        out = write_number(out, entries.bounds[row].upper);
        out = write_array_size(out, set.size());
        for (const Item item : set) out = write_number(out, item);
        packed.resize(static_cast<std::size_t>(out - packed.data()));
    }
    return packed;
}

Entries unpack_entries(std::span<const std::string_view> names, std::string_view packed) {
    require(std::ranges::adjacent_find(names, std::greater_equal<>()) == names.end(),
            "the items are out of order, or one comes twice");
    Entries entries;
    for (const std::string_view name : names) entries.names.intern(name);
    std::vector<char> is_used(names.size());
    Unpacker unpacker(packed);
    for (Count rows = unpacker.array_size(), row = 0; row < rows; ++row) {
        require(unpacker.array_size() == 3, "an entry is not [lower, upper, items]");
        entries.bounds.push_back({unpacker.number(), unpacker.number()});
        Count size = unpacker.array_size();
        require(size > 0, "an entry has no items");
        for (Count least = 0; size > 0; --size) {
            const Count item = unpacker.number();
            require(item < names.size(), "an item number is out of range");
            require(item >= least, "an entry's items are out of order, or one comes twice");
            entries.sets.push(static_cast<Item>(item));
            is_used[item] = true;
            least = item + 1;
        }
        entries.sets.close_list();
        require(row == 0 || is_in_order(entries, row), "the entries are out of order");
    }
    require(std::ranges::count(is_used, false) == 0, "an item is in no entry");
    require(!has_repeated_set(entries.sets), "an entry comes twice");
    return entries;
}

}  // namespace parasol
