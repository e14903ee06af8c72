// What the first pass learns: the fields, and the count of each single item on each side.
#pragma once

#include <deque>

#include "explain/evidence.hpp"
#include "subgroups/chunk.hpp"
#include "subgroups/cuts.hpp"

namespace parasol::subgroups {

using CountedItem = std::pair<std::string_view, Counts>;

// Each field counts its items apart, so that a field of ids costs the others no accuracy.
class CensusField {
public:
    explicit CensusField(std::string_view name) : name(name) {}

    const std::string name;
    // The transactions that have a value in it.
    Counts present{};
    // How far an item's count may be below the truth, because rare items were forgotten.
    Counts error{};
    // Its different values, and how many of them are numbers. A forgotten one may count again.
    std::size_t distinct = 0;
    std::size_t distinct_numbers = 0;
    NumberSample numbers;

    void add(std::string_view item, Counts counts);
    // Call this a little before `add`, which else waits for memory.
    void expect(std::string_view item) const { items_.prefetcher()(Dictionary::Probe(item)); }
    std::size_t memory() const;
    // Forgets at least half of the items: those whose shares of the sides, `n`, are the lowest.
    void forget_rarest(Counts n);

    std::vector<CountedItem> first_items(std::size_t limit) const;
    // Leaves out the items that were seen only once.
    std::vector<CountedItem> commonest(Counts n, std::size_t limit) const;
    // The items that may pass the test on their own, the strongest first.
    std::vector<CountedItem> standing_out(Counts n, explain::ShareTest test,
                                          std::size_t limit) const;

private:
    // The items with the highest scores above 0.
    std::vector<CountedItem> best(const std::function<double(Counts)>& score,
                                  std::size_t limit) const;

    Dictionary items_;
    std::vector<Counts> counts_;
};

class Census {
public:
    // The first of them has no name, and holds the words.
    std::deque<CensusField> fields;
    Counts n{};

    // `memory` is for the counts of the items, in bytes.
    explicit Census(std::size_t memory) : memory_(memory) { fields.emplace_back(""); }
    void add(const Chunk& chunk);
    // For each side, the highest rate at which a sample of it has about so many rows and items.
    // A row is drawn with the chance rate * weight.
    std::array<double, 2> sampling_rates(double most_rows, double most_items) const;

private:
    Item number_of(std::string_view field);

    struct WeightClass {
        double rows = 0;
        double items = 0;
        double transactions = 0;
    };

    std::size_t memory_;
    Dictionary field_names_;
    // For each side, the rows by the number of binary digits in their weight.
    std::array<std::array<WeightClass, word_bits + 1>, 2> weight_classes_{};
};

}  // namespace parasol::subgroups
