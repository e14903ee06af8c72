// --group-by: gathers the rows that have the same key into one transaction.
//
// Adjacent rows with one key make a part. With --sorted, each part is a whole group. Otherwise the
// parts are sorted by key, which brings each group together, and the groups are then sorted back
// into the order in which they first appeared. Both ways give the same transactions in one order.
#pragma once

#include "columns/cell_table.hpp"
#include "groups/baskets.hpp"
#include "groups/recent_keys.hpp"
#include "groups/sorter.hpp"

namespace parasol {

class Groups {
public:
    struct Options {
        bool is_sorted;
        // Whether rows that fail --where are kept, and a group meets it if any of its rows does.
        bool marks_sides;
        // For each of the two sorters.
        std::size_t memory;
        std::string folder;
    };

    explicit Groups(const Options& options);

    // Whether some rows have been added but not handed on.
    bool is_holding() const { return is_holding_; }
    bool has_seen_item() const { return has_seen_item_; }

    // Returns the groups that these rows complete. `marks` has each row's side of --where, or is
    // empty. `refuse` must throw.
    Baskets add(const CellTable& table, std::size_t key_size, std::span<const Mark> marks,
                const Report& refuse);
    // After the last rows, call this while `is_holding`. Each call does a moment's work.
    Baskets finish_some();

private:
    // A group that is put together from its parts. `first_part` is the number of the earliest.
    struct Gathered {
        std::string key;
        std::uint64_t first_part;
        Group group;
    };
    enum class Stage { reading, gathering, ordering };

    void close_part(Baskets& complete);
    bool gather_some();
    void pass_on_gathered();

    Options options_;
    Stage stage_ = Stage::reading;
    bool is_holding_ = false, has_seen_item_ = false;
    // The open part, which exists once it has a key.
    std::string key_;
    Group part_;
    std::uint64_t closed_parts_ = 0;
    RecentKeys recent_;
    std::optional<Sorter> by_key_, by_first_part_;
    // The first `gathered_count_` of these are the groups whose keys have `gathered_hash_`.
    std::vector<Gathered> gathered_;
    std::size_t gathered_count_ = 0;
    std::uint64_t gathered_hash_ = 0;
    std::string packed_;
};

}  // namespace parasol
