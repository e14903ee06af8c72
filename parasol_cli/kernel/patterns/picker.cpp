#include "patterns/picker.hpp"

#include <cmath>
#include <queue>

#include "patterns/line_sample.hpp"
#include "patterns/overlaps.hpp"

namespace parasol {
namespace {

// Added to each item's bits, so that what most transactions have in common is worth a row.
constexpr double bits_for_presence = 0.25;
constexpr double worth_of_variables = 0.25;
// The share of its best item that an entry forfeits. Items that go together then beat single ones.
constexpr double cost_of_best_item = 0.9;
// What describing a transaction once more is worth, beside describing a new one.
constexpr double worth_of_repeats = 0.15;
// In text, an entry whose lines are mostly described already must add fixed words to each of them,
// or much to the whole stream. Otherwise a message would come again with every date.
constexpr double fewest_fixed_bits_of_repeats = 1;
constexpr double fewest_stream_bits_of_repeats = 0.08;
constexpr Count most_pruned_overlaps = 8;
// Taken off each count, since what was seen once is hardly a pattern.
constexpr double first_sighting = 0.9;

struct Pick {
    std::size_t row;
    Overlaps overlaps;
};

struct Candidate {
    // As of the first `picks_seen` picks. Later ones can only lower it.
    double gain;
    std::size_t row;
    std::size_t picks_seen = 0;
    // Its transactions that those picks describe.
    double described = 0;
    // Those that are known to be described by picks with as many items or more.
    double described_better = 0;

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
        for (Item item = 0; item < weights_.size(); ++item) {
            is_variable_.push_back(is_variable(entries.names[item]));
            weights_[item] = weight_of(item);
        }
        undescribed_.assign(item_counts_.begin(), item_counts_.end());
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
                take(best.row);
            } else if (const Candidate again = revalued(best); again.gain > 0) {
                queue.push(again);
            }
        }
        return rows;
    }

private:
    bool is_text() const { return request_.kind != ItemKind::other; }

    bool is_variable(std::string_view name) const {
        if (request_.kind == ItemKind::word_after_position) name.remove_prefix(name.find(':') + 1);
        return is_text() && has_digit(name);
    }

    double weight_of(Item item) const {
        if (item_counts_[item] == request_.transactions) return 0;
        const double bits = std::log2(double(request_.transactions) / double(item_counts_[item]));
        return (bits + bits_for_presence) * (is_variable_[item] ? worth_of_variables : 1);
    }

    bool is_allowed(Items set) const {
        const auto holds = [&](Item item) { return std::ranges::binary_search(set, item); };
        return std::ranges::all_of(request_.wanted, holds) &&
               std::ranges::none_of(request_.unwanted, holds);
    }

    std::span<float> described_in(std::size_t row) {
        const Items set = entries_.sets[row];
        const auto start = std::size_t(set.data() - entries_.sets.all_items().data());
        return std::span(described_).subspan(start, set.size());
    }

    void take(std::size_t row) {
        const Items set = entries_.sets[row];
        for (std::size_t place = 0; place < set.size(); ++place) {
            const double count = double(entries_.bounds[row].lower);
            undescribed_[set[place]] -= std::max(0.0, count - described_in(row)[place]);
        }
        picks_.push_back({row, Overlaps(entries_, row, all_)});
    }

    Candidate revalued(Candidate candidate) {
        const Items set = entries_.sets[candidate.row];
        const std::span described = described_in(candidate.row);
        for (Pick& pick : std::span(picks_).subspan(candidate.picks_seen)) {
            const Items picked = entries_.sets[pick.row];
            const double known = double(pick.overlaps.with(set));
            const double both = known ? known : pruned_overlap(candidate.row, pick.row);
            if (both == 0) continue;
            candidate.described += both;
            if (picked.size() >= set.size()) candidate.described_better += known;
            for_each_shared(set, picked,
                            [&](std::size_t place) { described[place] += float(both); });
        }
        candidate.picks_seen = picks_.size();
        candidate.gain = gain_of(candidate);
        return candidate;
    }

    double gain_of(const Candidate& candidate) {
        const Items set = entries_.sets[candidate.row];
        const std::span described = described_in(candidate.row);
        const double count = double(entries_.bounds[candidate.row].lower);
        double new_count = count - candidate.described;
        double bits = 0;
        double fixed_bits = 0;
        double best_weight = 0;
        std::size_t telling_items = 0;
        for (std::size_t place = 0; place < set.size(); ++place) {
            const Item item = set[place];
            if (weights_[item] == 0) continue;
            const double fresh = std::min(count - described[place], undescribed_[item]);
            const double its_bits = weights_[item] * std::max(0.0, fresh) / count;
            bits += its_bits;
            fixed_bits += is_variable_[item] ? 0 : its_bits;
            new_count = std::min(new_count, fresh);
            best_weight = std::max(best_weight, weights_[item]);
            ++telling_items;
        }
        // The cost keeps out an entry that only adds a little to an earlier pick. With one item,
        // the full cost could exceed all that the entry adds, so it pays on that part alone.
        const double cost = cost_of_best_item * (telling_items == 1 ? bits : best_weight);
        const double new_share = std::max(0.0, new_count / count);
        const double stream_bits = (bits - cost) * count / double(request_.transactions);
        const bool adds_little = fixed_bits - cost < fewest_fixed_bits_of_repeats &&
                                 stream_bits < fewest_stream_bits_of_repeats;
        // Someone who asks for an item wants to see its variants too.
        const bool drops_repeats = is_text() && request_.wanted.empty();
        if (drops_repeats && adds_little && (new_share < 0.5 || may_be_scrap(candidate.row)))
            return 0;
        const double improvable_share = std::max(0.0, 1 - candidate.described_better / count);
        const double worth = std::lerp(new_share, improvable_share, worth_of_repeats);
        return (bits - cost) * worth * (count - first_sighting);
    }

    // Whether this may be a part of lines that are described, and its overlaps with them are
    // pruned.
    bool may_be_scrap(std::size_t row) const {
        return !picks_.empty() && entries_.sets[row].size() < entries_.sets[picks_[0].row].size() &&
               entries_.bounds[row].lower / most_pruned_overlaps < request_.delta;
    }

    // Taking a pruned overlap for none would let near-copies pass for different patterns. Among the
    // transactions with the rarest item that two entries share, different messages are taken to
    // overlap as little as they can, and other itemsets to be independent.
    double pruned_overlap(std::size_t row, std::size_t other) const {
        if (!request_.delta) return 0;
        const Items set = entries_.sets[row];
        double room = double(request_.transactions);
        for_each_shared(set, entries_.sets[other], [&](std::size_t place) {
            room = std::min(room, double(item_counts_[set[place]]));
        });
        const double a = double(entries_.bounds[row].lower);
        const double b = double(entries_.bounds[other].lower);
        return std::clamp(is_text() ? a + b - room : a * b / room, 0.0, double(request_.delta));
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
    std::vector<char> is_variable_;
    std::vector<double> weights_;
    // For each item, the transactions in which no pick has it.
    std::vector<double> undescribed_;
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
