// A group while its rows are gathered, and the finished groups on their way into a block.
#pragma once

#include "groups/packing.hpp"
#include "parse/record.hpp"
#include "recipe/recipe.hpp"

namespace parasol {

class Group {
public:
    // Whether any of its rows meets --where.
    bool is_selected = false;

    // Packed end to end. An item may be there more than once.
    std::string_view items() const { return items_; }
    void clear();
    void add_item(std::string_view item) {
        pack_text(items_, item);
        if (items_.size() > size_to_thin_at_) drop_repeats();
    }

    void pack(std::string& packed) const;
    // Adds the rows of a packed group to this one.
    void absorb(std::string_view packed);

private:
    static constexpr std::size_t small_size = 4096;

    // This keeps a group of very many rows as small as its distinct items.
    void drop_repeats();

    std::string items_;
    std::size_t size_to_thin_at_ = small_size;
};

class Baskets {
public:
    // With `marks_sides`, each transaction is marked with its side of --where.
    explicit Baskets(bool marks_sides) : marks_sides_(marks_sides) {}

    std::size_t size() const { return ends_.size(); }
    // The most that they can add to a block.
    Block::Load load() const { return {size(), items_.size(), items_.total_bytes()}; }

    void add(const Group& group);
    // Adds baskets until the block is full, and returns where it stopped.
    std::size_t add_to(Block& block, std::size_t basket) const;

private:
    bool marks_sides_;
    // The items of all the baskets, and where each basket's items end.
    Record items_;
    std::vector<std::size_t> ends_;
    std::vector<Mark> marks_;
};

}  // namespace parasol
