// The search over a dense table: intersect bitmaps, and project again only where that pays.
#pragma once

#include <deque>

#include "search/search.hpp"
#include "search/walks/columns.hpp"

namespace parasol {

class BitmapWalk {
public:
    using Layout = Columns;
    // How far a set is extended, not counting the items that join its closure.
    enum class Depth { pairs, any };

    BitmapWalk(const Table& table, const Columns& columns, Search& search,
               Depth depth = Depth::any);
    void extend_by(Item item) { extend(0, item); }

private:
    // An itemset on the current path.
    struct Node {
        RowSet rows;
        std::vector<Candidate> extensions;  // in table order
        std::size_t last_child_evaluations = 0;
    };

    void extend(std::size_t depth, std::size_t place);
    bool close_over(const RowSet& rows, Item item);
    void reopen(std::size_t closure_size);
    void find_extensions(std::span<const Candidate> candidates, Node& node);
    bool projection_pays(const Node& node, std::size_t expected_evaluations) const;
    Table projection(const Node& node, Item item);

    const Table& table_;
    const Columns& columns_;
    Search& search_;
    const Depth depth_;
    std::deque<Node> path_;
    std::vector<Item> closure_;
    std::vector<char> in_closure_;

    std::vector<Item> items_;
    std::vector<Item> numbers_;
    Columns::Scratch scratch_;
};

}  // namespace parasol
