#include "subgroups/census.hpp"

#include <bit>

namespace parasol::subgroups {
namespace {

// The items of any more fields are counted as words.
constexpr std::size_t most_fields = 5000;
// What a counted item needs beside its name: its slots in the dictionary, and its counts.
constexpr std::size_t bytes_per_item = 128;
constexpr Item look_ahead = 12;

double higher_share(Counts counts, Counts n) {
    const auto share = [&](int side) { return double(counts[side]) / std::max<Count>(n[side], 1); };
    return std::max(share(0), share(1));
}

}  // namespace

void CensusField::add(std::string_view item, Counts counts) {
    const auto number = name.empty() ? std::nullopt : number_in(item.substr(name.size() + 1));
    if (number) numbers.add(*number);
    // Among this many measurements no single one matters, and counting them all is slow.
    if (number && error != Counts{} && *number != std::floor(*number)) return;
    const Item place = items_.intern(item);
    if (place == counts_.size()) {
        counts_.emplace_back();
        ++distinct;
        distinct_numbers += number.has_value();
    }
    for (const int side : {0, 1}) counts_[place][side] += counts[side];
}

std::size_t CensusField::memory() const {
    return items_.total_bytes() + bytes_per_item * items_.size();
}

void CensusField::forget_rarest(Counts n) {
    std::vector<double> shares;
    for (const Counts counts : counts_) shares.push_back(higher_share(counts, n));
    const auto median = shares.begin() + std::ssize(shares) / 2;
    std::ranges::nth_element(shares, median);

    const Dictionary items = std::exchange(items_, {});
    const std::vector<Counts> counts = std::exchange(counts_, {});
    Counts most_forgotten{};
    for (Item item = 0; item < items.size(); ++item) {
        if (higher_share(counts[item], n) > *median) {
            items_.intern(items[item]);
            counts_.push_back(counts[item]);
            continue;
        }
        for (const int side : {0, 1}) {
            most_forgotten[side] = std::max(most_forgotten[side], counts[item][side]);
        }
    }
    for (const int side : {0, 1}) error[side] += most_forgotten[side];
}

std::vector<CountedItem> CensusField::first_items(std::size_t limit) const {
    std::vector<CountedItem> items;
    for (Item item = 0; item < std::min(limit, items_.size()); ++item) {
        items.emplace_back(items_[item], counts_[item]);
    }
    return items;
}

std::vector<CountedItem> CensusField::commonest(Counts n, std::size_t limit) const {
    return best([&](Counts one) { return one[0] + one[1] > 1 ? higher_share(one, n) : 0; }, limit);
}

std::vector<CountedItem> CensusField::standing_out(Counts n, explain::ShareTest test,
                                                   std::size_t limit) const {
    const auto evidence = [&](Counts counts) {
        const auto if_higher = [&](int side) {
            const double at_most = double(counts[side] + error[side]);
            return counts[side] < 2 ? 0
                                    : test.evidence({at_most, double(n[side])},
                                                    {double(counts[!side]), double(n[!side])});
        };
        return std::max(if_higher(0), if_higher(1));
    };
    return best(evidence, limit);
}

std::vector<CountedItem> CensusField::best(const std::function<double(Counts)>& score,
                                           std::size_t limit) const {
    std::vector<std::pair<double, Item>> ranked;
    for (Item item = 0; item < items_.size(); ++item) {
        if (const double points = score(counts_[item]); points > 0)
            ranked.emplace_back(-points, item);
    }
    std::ranges::sort(ranked);
    ranked.resize(std::min(limit, ranked.size()));
    std::vector<CountedItem> items;
    for (const auto& [_, item] : ranked) items.emplace_back(items_[item], counts_[item]);
    return items;
}

void Census::add(const Chunk& chunk) {
    struct Name {
        Counts counts{};
        Item field;
        bool has_value;
    };
    std::vector<Name> names(chunk.name_count());
    for (Item item = 0; item < names.size(); ++item) {
        const FieldAndValue parts(chunk.name(item));
        names[item] = {{}, number_of(parts.field), !parts.value.empty()};
    }
    // An array gives its field several values in one row, which must count once.
    std::vector<std::size_t> last_row(fields.size(), chunk.size());
    std::vector<Counts> present(fields.size());
    for (std::size_t row = 0; row < chunk.size(); ++row) {
        const std::size_t side = chunk.side(row);
        const Count weight = chunk.weight(row);
        for (const Item item : chunk[row]) {
            Name& name = names[item];
            name.counts[side] += weight;
            if (name.has_value && std::exchange(last_row[name.field], row) != row)
                present[name.field][side] += weight;
        }
        n[side] = capped_sum(n[side], weight);
        WeightClass& alike = weight_classes_[side][std::bit_width(weight)];
        alike.rows += 1;
        alike.items += double(chunk[row].size());
        alike.transactions += double(weight);
    }
    for (Item item = 0; item < names.size(); ++item) {
        if (const Item later = item + look_ahead; later < names.size())
            fields[names[later].field].expect(chunk.name(later));
        fields[names[item].field].add(chunk.name(item), names[item].counts);
    }

    std::size_t memory = 0;
    for (std::size_t field = 0; field < fields.size(); ++field) {
        for (const int side : {0, 1}) fields[field].present[side] += present[field][side];
        memory += fields[field].memory();
    }
    while (memory > memory_) {
        CensusField& largest = *std::ranges::max_element(fields, {}, &CensusField::memory);
        memory -= largest.memory();
        largest.forget_rarest(n);
        memory += largest.memory();
    }
}

Item Census::number_of(std::string_view field) {
    if (field.empty()) return 0;
    const bool has_room = fields.size() <= most_fields;
    const Item number = has_room ? field_names_.intern(field) : field_names_.find(field);
    if (number == no_item) return 0;
    if (number + 1 == fields.size()) fields.emplace_back(field);
    return number + 1;
}

std::array<double, 2> Census::sampling_rates(double most_rows, double most_items) const {
    const auto fits = [&](int side, double rate) {
        double rows = 0;
        double items = 0;
        for (const WeightClass& alike : weight_classes_[side]) {
            if (alike.rows == 0) continue;
            const double chance = std::min(1.0, rate * alike.transactions / alike.rows);
            rows += chance * alike.rows;
            items += chance * alike.items;
        }
        return rows <= most_rows && items <= most_items;
    };
    std::array rates{1.0, 1.0};
    for (const int side : {0, 1}) {
        while (!fits(side, rates[side])) rates[side] *= 0.95;
    }
    return rates;
}

}  // namespace parasol::subgroups
