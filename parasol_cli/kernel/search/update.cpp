#include "search/update.hpp"

#include "search/item_classes.hpp"
#include "search/search.hpp"

namespace parasol {
namespace {

constexpr std::size_t large_block_items = 500'000;

// The rows of one side, and the numbers that their items have among all sides.
struct Side {
    const ItemLists& rows;
    std::vector<Item> numbers;
    std::size_t index;

    std::uint32_t weight(std::size_t row) const {
        return index == block_side ? 1 : static_cast<std::uint32_t>(rows.size() - row);
    }
};

// Two summaries and a block, with one numbering of all their items.
struct Inputs {
    std::vector<Side> sides;
    std::vector<std::string_view> names;
    Valuation valuation;

    Inputs(const std::array<OldSummary, summary_sides>& summaries, const Block& block) {
        Dictionary old_names;
        for (const auto& [entries, delta] : summaries) {
            auto& by_rank = valuation.by_rank[sides.size()];
            by_rank.push_back({0, delta});
            by_rank.insert(by_rank.end(), entries.bounds.rbegin(), entries.bounds.rend());
            add_side(entries.sets, entries.names,
                     [&](auto name) { return old_names.intern(name); });
        }
        add_side(block.transactions(), block.names(),
                 [&](auto name) { return old_names.find(name); });
    }

    // `number_of` gives a name's number, or else the next number or no_item if it is new.
    template <typename NumberOf>
    void add_side(const ItemLists& rows, const Dictionary& its_names, NumberOf number_of) {
        std::vector<Item> numbers(its_names.size());
        names.reserve(names.size() + numbers.size());
        for (Item item = 0; item < numbers.size(); ++item) {
            numbers[item] = std::min(number_of(its_names[item]), static_cast<Item>(names.size()));
            if (numbers[item] == names.size()) names.push_back(its_names[item]);
        }
        sides.push_back({rows, std::move(numbers), sides.size()});
    }
};

// Items at or below θ, such as time stamps and ids, vanish here.
std::vector<Candidate> frequent_items(const Inputs& inputs, Search& search) {
    std::vector<Tally> tallies(inputs.names.size());
    for (const Side& side : std::span(inputs.sides).first(summary_sides)) {
        for (std::size_t row = 0; row < side.rows.size(); ++row) {
            const std::uint32_t weight = side.weight(row);
            for (const Item item : side.rows[row])
                tallies[side.numbers[item]].add(side.index, weight);
        }
    }
    const Side& block = inputs.sides[block_side];
    std::vector<std::uint32_t> counts(block.numbers.size());
    for (const Item item : block.rows.all_items()) ++counts[item];
    for (Item item = 0; item < counts.size(); ++item)
        tallies[block.numbers[item]].transactions = counts[item];

    std::vector<Candidate> frequent;
    for (Item item = 0; item < tallies.size(); ++item) {
        const Bounds bounds = inputs.valuation.bounds(tallies[item]);
        if (search.admits(bounds.upper)) frequent.push_back({item, bounds});
    }
    return frequent;
}

Table table_of(const Inputs& inputs, std::vector<Candidate> items, const Cancel& cancel) {
    std::vector<Item> places(inputs.names.size(), no_item);
    rank_candidates(items, places);
    std::size_t rows = 0;
    std::size_t cells = 0;
    for (const Side& side : inputs.sides) {
        rows += side.rows.size();
        cells += side.rows.total_items();
    }
    TableBuilder builder(std::move(items), 0, rows);
    builder.reserve(rows, cells);
    for (const Side& side : inputs.sides) {
        std::vector<Item> numbers = side.numbers;
        for (Item& number : numbers) number = places[number];
        for (std::size_t row = 0; row < side.rows.size(); ++row) {
            cancel.check();
            builder.add(side.index, side.weight(row), side.rows[row], numbers.data());
        }
    }
    return builder.finish();
}

// Items of different classes have different closures, so each class is one closed set.
void seed_threshold(const Table& table, TopK& top_k) {
    std::vector<Count> values;
    for (const Candidate& extension : table.extensions) values.push_back(extension.bounds.upper);
    top_k.seed(std::move(values));
}

NewSummary mine(const std::array<OldSummary, summary_sides>& summaries, Block& block,
                Pruning pruning, std::size_t threads, Cancel& cancel) {
    const Inputs inputs(summaries, block);
    const Count old_delta = summaries[0].delta + summaries[1].delta;
    TopK top_k(pruning.k, std::max(old_delta, pruning.floor));

    Search single_items(inputs.valuation, top_k, cancel);
    Table table = table_of(inputs, frequent_items(inputs, single_items), cancel);
    single_items.flush();
    // Using the pages again costs a fault each, which only a large block's work makes up for.
    const bool is_large = block.transactions().total_items() >= large_block_items;
    block.free_transactions();
    if (is_large) return_free_pages();

    const ItemLists classes = merge_item_classes(table);
    seed_threshold(table, top_k);
    drop_items_up_to(table, top_k.threshold());
    search_table(table, inputs.valuation, top_k, threads, cancel);
    table = {};
    if (is_large) return_free_pages();

    BoundedSets found = top_k.finish();
    found.sets = spell_out(found.sets, classes);
    return {canonical(std::move(found), inputs.names, cancel),
            std::max(old_delta, top_k.largest_dropped())};
}

}  // namespace

NewSummary update(OldSummary old, Block& block, Pruning pruning, std::size_t threads,
                  Cancel& cancel) {
    const Entries none;
    return mine({old, OldSummary{none, 0}}, block, pruning, threads, cancel);
}

NewSummary merge(OldSummary a, OldSummary b, Pruning pruning, std::size_t threads, Cancel& cancel) {
    Block none(0);
    return mine({a, b}, none, pruning, threads, cancel);
}

}  // namespace parasol
