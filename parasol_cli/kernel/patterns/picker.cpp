#include "patterns/picker.hpp"

#include <cmath>
#include <queue>

#include "patterns/line_sample.hpp"
#include "query/superset_index.hpp"

namespace parasol {
namespace {

// Added to each item's bits, so that what most transactions have in common is worth a row.
constexpr double bits_for_presence = 0.25;
constexpr double worth_of_variables = 0.25;
// The share of its best item that an entry forfeits. Items that go together then beat single ones.
constexpr double cost_of_best_item = 0.9;
// What describing a transaction once more is worth, beside describing a new one.
constexpr double worth_of_repeats = 0.15;
// Taken off each count, since what was seen once is hardly a pattern.
constexpr double first_sighting = 0.9;

// A picked entry, with the entries that contain it. They say how it overlaps any other.
class Pick {
public:
    Pick(const Entries& entries, std::size_t row, SupersetIndex& all) : row(row), index_(0) {
        std::vector<std::size_t> holders;
        std::vector<Item> numbers(entries.names.size(), no_item);
        all.for_each(entries.sets[row], 0, [&](std::size_t holder) {
            holders.push_back(holder);
            for (const Item item : entries.sets[holder]) numbers[item] = 0;
            return true;
        });
        for (Item item = 0; item < numbers.size(); ++item) {
            if (numbers[item] == no_item) continue;
            numbers[item] = static_cast<Item>(items_.size());
            items_.push_back(item);
        }
        // The holders came rarest first, and the index finds its newest set first.
        index_ = SupersetIndex(items_.size());
        for (const std::size_t holder : holders) {
            scratch_.clear();
            for (const Item item : entries.sets[holder]) scratch_.push_back(numbers[item]);
            index_.add(scratch_);
            counts_.push_back(entries.bounds[holder].lower);
        }
    }

    // A lower bound on the transactions with both this entry and the set; 0 if no entry has both.
    Count overlap(Items set) {
        scratch_.clear();
        auto place = items_.begin();
        for (const Item item : set) {
            place = std::lower_bound(place, items_.end(), item);
            if (place == items_.end() || *place != item) return 0;
            scratch_.push_back(static_cast<Item>(place - items_.begin()));
        }
        Count count = 0;
        index_.for_each(scratch_, 0, [&](std::size_t number) {
            count = counts_[number];
            return false;
        });
        return count;
    }

    std::size_t row;

private:
    std::vector<Item> items_;
    SupersetIndex index_;
    std::vector<Count> counts_;
    std::vector<Item> scratch_;
};

struct Candidate {
    // As of the first `picks_seen` picks. Later ones can only lower it.
    double gain;
    std::size_t row;
    std::size_t picks_seen = 0;
    // Its transactions that those picks describe.
    double described = 0;

    bool operator<(const Candidate& other) const {
        return gain != other.gain ? gain < other.gain : row > other.row;
    }
};

class Picker {
public:
    Picker(const Entries& entries, const PickRequest& request)
        : entries_(entries),
          request_(request),
          all_(entries.names.size()),
          item_counts_(entries.names.size()),
          weights_(entries.names.size()),
          described_(entries.sets.total_items()) {
        for (std::size_t row = 0; row < entries.size(); ++row) {
            all_.add(entries.sets[row]);
            const Count count = std::min(entries.bounds[row].upper, request.transactions);
            for (const Item item : entries.sets[row])
                item_counts_[item] = std::max(item_counts_[item], count);
        }
        for (Item item = 0; item < weights_.size(); ++item) weights_[item] = weight_of(item);
    }

    std::vector<std::size_t> pick(const Cancel& cancel) {
        std::vector<Candidate> allowed;
        for (std::size_t row = 0; row < entries_.size(); ++row) {
            if (is_allowed(entries_.sets[row])) allowed.push_back(revalued({0, row}));
        }
        std::priority_queue<Candidate> queue({}, std::move(allowed));
        std::vector<std::size_t> rows;
        while (!queue.empty() && rows.size() < request_.most) {
            cancel.check();
            const Candidate best = queue.top();
            queue.pop();
            if (best.picks_seen == picks_.size()) {
                rows.push_back(best.row);
                picks_.emplace_back(entries_, best.row, all_);
            } else if (const Candidate again = revalued(best); again.gain > 0) {
                queue.push(again);
            }
        }
        return rows;
    }

private:
    double weight_of(Item item) const {
        if (item_counts_[item] == request_.transactions) return 0;
        std::string_view name = entries_.names[item];
        if (request_.kind == ItemKind::word_after_position) name.remove_prefix(name.find(':') + 1);
        const bool is_variable = request_.kind != ItemKind::other && has_digit(name);
        const double bits = std::log2(double(request_.transactions) / double(item_counts_[item]));
        return (bits + bits_for_presence) * (is_variable ? worth_of_variables : 1);
    }

    bool is_allowed(Items set) const {
        const auto holds = [&](Item item) { return std::ranges::binary_search(set, item); };
        return std::ranges::all_of(request_.wanted, holds) &&
               std::ranges::none_of(request_.unwanted, holds);
    }

    Candidate revalued(Candidate candidate) {
        const Items set = entries_.sets[candidate.row];
        const auto start = std::size_t(set.data() - entries_.sets.all_items().data());
        const std::span described = std::span(described_).subspan(start, set.size());
        for (Pick& pick : std::span(picks_).subspan(candidate.picks_seen)) {
            const double both = overlap(candidate.row, pick);
            if (both == 0) continue;
            candidate.described += both;
            for_each_shared(set, entries_.sets[pick.row],
                            [&](std::size_t place) { described[place] += float(both); });
        }
        candidate.picks_seen = picks_.size();

        const double count = double(entries_.bounds[candidate.row].lower) - first_sighting;
        double bits = 0;
        double best_weight = 0;
        for (std::size_t place = 0; place < set.size(); ++place) {
            bits += weights_[set[place]] * std::max(0.0, count - described[place]);
            best_weight = std::max(best_weight, weights_[set[place]]);
        }
        const auto has_weight = [&](Item item) { return weights_[item] > 0; };
        // A single item is no near-copy of anything, so it forfeits only from what it adds.
        const bool is_single = std::ranges::count_if(set, has_weight) == 1;
        const double cost = cost_of_best_item * (is_single ? bits : best_weight * count);
        const double new_share = std::max(0.0, 1 - candidate.described / count);
        candidate.gain = (bits - cost) * std::lerp(worth_of_repeats, 1.0, new_share);
        return candidate;
    }

    // Taking a pruned overlap for none would let near-copies pass for different patterns. So it is
    // estimated as if the two were independent, among the transactions with their rarest shared
    // item.
    double overlap(std::size_t row, Pick& pick) const {
        const Items set = entries_.sets[row];
        const Count known = pick.overlap(set);
        if (known || !request_.delta) return double(known);
        Count room = request_.transactions;
        for_each_shared(set, entries_.sets[pick.row], [&](std::size_t place) {
            room = std::min(room, item_counts_[set[place]]);
        });
        const double share = double(entries_.bounds[pick.row].lower) / double(room);
        return std::min(double(request_.delta), share * double(entries_.bounds[row].lower));
    }

    // Calls `visit` with the places in `set` of the items that `other` has too.
    template <typename Visit>
    static void for_each_shared(Items set, Items other, Visit visit) {
        auto next = other.begin();
        for (std::size_t place = 0; place < set.size(); ++place) {
            while (next != other.end() && *next < set[place]) ++next;
            if (next == other.end()) return;
            if (*next == set[place]) visit(place);
        }
    }

    const Entries& entries_;
    const PickRequest& request_;
    SupersetIndex all_;
    std::vector<Count> item_counts_;
    std::vector<double> weights_;
    // For each item of each entry, the entry's transactions in which a pick has that item.
    std::vector<float> described_;
    std::vector<Pick> picks_;
};

}  // namespace

std::vector<std::size_t> pick_patterns(const Entries& entries, const PickRequest& request,
                                       const Cancel& cancel) {
    return Picker(entries, request).pick(cancel);
}

}  // namespace parasol
