// The search over a sparse table: visit the rows that hold an item, then project onto them.
#pragma once

#include "search/search.hpp"

namespace parasol {

// For each extension, the rows that hold it, in table order.
class RowLists {
public:
    explicit RowLists(const Table& table);
    std::span<const std::uint32_t> operator[](Item item) const {
        return {rows_.data() + starts_[item], rows_.data() + starts_[item + 1]};
    }

private:
    std::vector<std::size_t> starts_;
    std::vector<std::uint32_t> rows_;
};

class ListWalk {
public:
    using Layout = RowLists;

    ListWalk(const Table& table, const RowLists& lists, Search& search);
    void extend_by(Item item);

private:
    struct Sighting {
        Tally tally;
        std::uint32_t rows = 0;
    };

    void tally_rows(std::span<const std::uint32_t> rows);

    const Table& table_;
    const RowLists& lists_;
    Search& search_;
    std::vector<Sighting> sightings_;
    std::vector<Item> sighted_;
    std::size_t sighted_count_ = 0;
    std::vector<Item> numbers_;
};

}  // namespace parasol
