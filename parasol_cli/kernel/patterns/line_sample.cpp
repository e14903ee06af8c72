#include "patterns/line_sample.hpp"

#include <cstring>

namespace parasol {
namespace {

constexpr std::size_t groups_kept = 2048;
// A longer line is cut, so that the sample's memory is bounded.
constexpr std::size_t most_line_bytes = 2048;
constexpr std::uint64_t kind_bits = 0xffffffff;

using WordSize = std::uint16_t;

// A line's hash is the sum of these. Its low bits, which words with digits leave alone, are its
// kind.
std::uint64_t word_hash(std::string_view word) {
    std::uint64_t hash = word.size();
    std::uint64_t part = 0;
    std::string_view rest = word;
    for (; rest.size() >= sizeof part; rest.remove_prefix(sizeof part)) {
        std::memcpy(&part, rest.data(), sizeof part);
        hash = mix(hash, part);
    }
    for (const char c : rest) part = part << 8 | static_cast<unsigned char>(c);
    hash = mix(hash, part);
    return has_digit(word) ? hash & ~kind_bits : hash;
}

// The row's words, each after its size.
std::string packed(const Block& block, std::size_t row) {
    std::string line;
    for (const Item item : block.transactions()[row]) {
        const std::string_view word = block.names()[item];
        if (line.size() + word.size() > most_line_bytes) continue;
        const auto size = static_cast<WordSize>(word.size());
        line.append(reinterpret_cast<const char*>(&size), sizeof size).append(word);
    }
    return line;
}

void append_unpacked(std::string_view line, const Dictionary& names, ItemLists& lines) {
    while (!line.empty()) {
        WordSize size = 0;
        std::memcpy(&size, line.data(), sizeof size);
        const Item item = names.find(line.substr(sizeof size, size));
        if (item != no_item) lines.push(item);
        line.remove_prefix(sizeof size + size);
    }
    lines.close_list();
}

// Sorts the commonest first, and then the lowest key.
struct Rank {
    Count count;
    std::uint64_t key;
    bool operator<(const Rank& other) const {
        return count != other.count ? count > other.count : key < other.key;
    }
};

template <typename Groups>
std::vector<Rank> best_ranks(const Groups& groups) {
    std::vector<Rank> ranks;
    for (const auto& [key, group] : groups) ranks.push_back({group.count, key});
    std::sort(ranks.begin(), ranks.end());
    ranks.resize(std::min(ranks.size(), groups_kept));
    return ranks;
}

std::uint64_t kind_of(std::uint64_t hash) { return hash & kind_bits; }
// Mixed, so that lines which differ in one word are drawn independently.
std::uint64_t lot_of(std::uint64_t hash) { return mix(hash, 0); }

// A block's rows, grouped by a key. Only the groups that are kept have their words copied.
template <auto key_of>
class RowGroups {
public:
    explicit RowGroups(const Block& block) : block_(block) {}

    void prefetch(std::uint64_t hash) const { __builtin_prefetch(&slots_[home_of(key_of(hash))]); }

    void add(std::uint64_t hash, std::uint32_t row, Count weight) {
        Rows& rows = slot_for(key_of(hash));
        rows.count += weight;
        if (rows.row == no_row) {
            rows = {hash, weight, row};
            if (++size_ * 4 > slots_.size()) grow();
        } else if (hash < rows.hash || (hash == rows.hash && comes_before(row, rows.row))) {
            rows = {hash, rows.count, row};
        }
    }

    // If `kept` grows to twice the groups that are used, its worse half is dropped.
    template <typename Groups>
    void add_to(Groups& kept) {
        std::erase_if(slots_, [](const Rows& rows) { return rows.row == no_row; });
        const auto is_known = [&](const Rows& rows) { return kept.contains(rows.key()); };
        const auto fresh = std::ranges::partition(slots_, is_known);
        const auto end = fresh.begin() + std::ptrdiff_t(std::min(fresh.size(), groups_kept));
        std::ranges::nth_element(fresh, end, std::less<>(),
                                 [](const Rows& rows) { return Rank{rows.count, rows.key()}; });
        for (const Rows& rows : std::span(slots_.begin(), end)) {
            const auto [place, is_new] = kept.try_emplace(rows.key());
            auto& group = place->second;
            group.count += rows.count;
            if (!is_new && rows.hash > group.hash) continue;
            std::string line = packed(block_, rows.row);
            if (is_new || rows.hash < group.hash || line < group.line) group.line = std::move(line);
            group.hash = rows.hash;
        }
        if (kept.size() < 2 * groups_kept) return;
        const Rank last = best_ranks(kept).back();
        std::erase_if(kept, [&](auto& one) { return last < Rank{one.second.count, one.first}; });
    }

private:
    static constexpr std::uint32_t no_row = std::numeric_limits<std::uint32_t>::max();
    struct Rows {
        std::uint64_t hash = 0;
        Count count = 0;
        std::uint32_t row = no_row;

        std::uint64_t key() const { return key_of(hash); }
    };

    // Rows with one hash have the same words, but perhaps in another order.
    bool comes_before(std::size_t row, std::size_t other) const {
        const ItemLists& rows = block_.transactions();
        return !std::ranges::equal(rows[row], rows[other]) &&
               packed(block_, row) < packed(block_, other);
    }

    std::size_t home_of(std::uint64_t key) const { return key & (slots_.size() - 1); }

    Rows& slot_for(std::uint64_t key) {
        for (std::size_t place = home_of(key);; ++place) {
            Rows& rows = slots_[place & (slots_.size() - 1)];
            if (rows.row == no_row || rows.key() == key) return rows;
        }
    }

    void grow() {
        for (const Rows& rows : std::exchange(slots_, std::vector<Rows>(2 * slots_.size()))) {
            if (rows.row != no_row) slot_for(rows.key()) = rows;
        }
    }

    const Block& block_;
    std::vector<Rows> slots_ = std::vector<Rows>(4);
    std::size_t size_ = 0;
};

}  // namespace

void LineSample::add(const Block& block) {
    std::vector<std::uint64_t> hashes(block.names().size());
    for (Item item = 0; item < hashes.size(); ++item) hashes[item] = word_hash(block.names()[item]);

    std::vector<std::uint64_t> line_hashes(block.transactions().size());
    for (std::size_t row = 0; row < line_hashes.size(); ++row) {
        std::uint64_t hash = 0;
        for (const Item item : block.transactions()[row]) hash += hashes[item];
        line_hashes[row] = hash;
    }

    constexpr std::uint32_t look_ahead = 8;
    RowGroups<kind_of> kinds(block);
    RowGroups<lot_of> drawn(block);
    for (std::uint32_t row = 0; row < line_hashes.size(); ++row) {
        if (row + look_ahead < line_hashes.size()) kinds.prefetch(line_hashes[row + look_ahead]);
        kinds.add(line_hashes[row], row, block.weights()[row]);
        if (draws(lot_of(line_hashes[row]))) drawn.add(line_hashes[row], row, 0);
    }
    kinds.add_to(kinds_);
    drawn.add_to(drawn_);
}

bool LineSample::draws(std::uint64_t lot) {
    if (lowest_lots_.size() == groups_kept && lot > *lowest_lots_.rbegin()) return false;
    lowest_lots_.insert(lot);
    if (lowest_lots_.size() > groups_kept) lowest_lots_.erase(std::prev(lowest_lots_.end()));
    return true;
}

void LineSample::append_to(ItemLists& lines, const Dictionary& names) const {
    for (const Groups* groups : {&kinds_, &drawn_}) {
        for (const Rank& rank : best_ranks(*groups))
            append_unpacked(groups->at(rank.key).line, names, lines);
    }
}

}  // namespace parasol
