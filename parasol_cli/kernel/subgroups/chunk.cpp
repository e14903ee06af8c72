#include "subgroups/chunk.hpp"

namespace parasol::subgroups {
namespace {

// An array is stored as its length and its values, and padded to keep the next one aligned.
std::size_t padded(std::size_t bytes) {
    return (bytes + sizeof(Count) - 1) / sizeof(Count) * sizeof(Count);
}

template <typename Array>
void write(std::string& bytes, const Array& values) {
    const Count size = values.size();
    bytes.append(reinterpret_cast<const char*>(&size), sizeof size);
    if (size) bytes.append(reinterpret_cast<const char*>(values.data()), size * sizeof values[0]);
    bytes.resize(padded(bytes.size()));
}

template <typename Value>
void read(std::string_view& bytes, std::span<const Value>& values) {
    const std::string_view rest = bytes.substr(sizeof(Count));
    const Count size = *reinterpret_cast<const Count*>(bytes.data());
    values = {reinterpret_cast<const Value*>(rest.data()), size};
    bytes = rest.substr(padded(values.size_bytes()));
}

}  // namespace

Chunk::Chunk(std::string_view bytes) {
    read(bytes, weights_);
    read(bytes, row_starts_);
    read(bytes, name_starts_);
    read(bytes, items_);
    read(bytes, sides_);
    read(bytes, names_);
}

std::string Chunk::packed(const Block& block, std::optional<bool> side) {
    const ItemLists& rows = block.transactions();
    std::vector<Count> weights;
    std::vector<std::uint64_t> row_starts{0};
    std::vector<std::uint8_t> sides;
    const bool has_weights = !block.weights().are_all_one();
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (has_weights) weights.push_back(block.weights()[row]);
        row_starts.push_back(row_starts.back() + rows[row].size());
        sides.push_back(side ? *side : block.marks().at(row) != 0);
    }
    std::string names;
    std::vector<std::uint64_t> name_starts{0};
    for (Item item = 0; item < block.names().size(); ++item) {
        name_starts.push_back(names.append(block.names()[item]).size());
    }

    std::string bytes;
    write(bytes, weights);
    write(bytes, row_starts);
    write(bytes, name_starts);
    write(bytes, rows.all_items());
    write(bytes, sides);
    write(bytes, names);
    return bytes;
}

}  // namespace parasol::subgroups
