// Some transactions of both sides in one run of bytes, which can go to a file and come back.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "base/block.hpp"

namespace parasol::subgroups {

// Transactions on the old side, and on the new.
using Counts = std::array<Count, 2>;

// Reads the bytes in place. They must come from `packed`, and be aligned as a Count is.
class Chunk {
public:
    explicit Chunk(std::string_view bytes);
    // Without a `side` for all of them, the transactions' marks are their sides.
    static std::string packed(const Block& block, std::optional<bool> side);

    std::size_t size() const { return sides_.size(); }
    Items operator[](std::size_t row) const {
        return items_.subspan(row_starts_[row], row_starts_[row + 1] - row_starts_[row]);
    }
    std::size_t side(std::size_t row) const { return sides_[row]; }
    Count weight(std::size_t row) const { return weights_.empty() ? 1 : weights_[row]; }

    std::size_t name_count() const { return name_starts_.size() - 1; }
    std::string_view name(Item item) const {
        return {names_.data() + name_starts_[item], name_starts_[item + 1] - name_starts_[item]};
    }

private:
    std::span<const Count> weights_;
    std::span<const std::uint64_t> row_starts_;
    std::span<const std::uint64_t> name_starts_;
    Items items_;
    std::span<const std::uint8_t> sides_;
    std::span<const char> names_;
};

// The item `status=500` has the field `status` and the value `500`. A word has no field.
struct FieldAndValue {
    std::string_view field;
    std::string_view value;

    explicit FieldAndValue(std::string_view item) : value(item) {
        const std::size_t equals = item.find('=');
        if (equals == item.npos || equals == 0) return;
        field = item.substr(0, equals);
        value = item.substr(equals + 1);
    }
};

}  // namespace parasol::subgroups
