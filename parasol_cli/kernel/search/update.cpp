#include "search/update.hpp"

#include "search/item_classes.hpp"
#include "search/search.hpp"
#include "search/single_items.hpp"

namespace parasol {
namespace {

constexpr std::size_t large_block_items = 500'000;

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
        sides.back().weights = &block.weights();
    }

    // For a new name, `number_of` gives either the next number or no_item.
    template <typename NumberOf>
    void add_side(const ItemLists& rows, const Dictionary& its_names, NumberOf number_of) {
        std::vector<Item> numbers(its_names.size());
        names.reserve(names.size() + numbers.size());
        for (Item item = 0; item < numbers.size(); ++item) {
            numbers[item] = number_of(its_names[item]);
            if (numbers[item] < names.size()) continue;
            numbers[item] = static_cast<Item>(names.size());
            names.push_back(its_names[item]);
        }
        sides.push_back({rows, std::move(numbers), sides.size()});
    }
};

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

    auto items = frequent_items(inputs.sides, inputs.names.size(), inputs.valuation, top_k);
    Table table = table_of(inputs, std::move(items), cancel);
    // Pages that go back to the system cost a fault each when they are needed again. That is
    // negligible only beside the work on a large block.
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
