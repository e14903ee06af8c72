#include "subgroups/table.hpp"

#include <numeric>

namespace parasol::subgroups {
namespace {

constexpr std::size_t most_remembered_words = 3 << 20;

void insert(RowBits& rows, std::size_t row) {
    rows.words[row / word_bits] |= Word{1} << row % word_bits;
}

}  // namespace

std::array<Atom, 3> AtomVocabulary::atoms_of(std::string_view item) const {
    std::array atoms{labels.find(item), no_item, no_item};
    std::size_t count = atoms[0] != no_item;
    const FieldAndValue parts(item);
    if (parts.field.empty() || parts.value.empty()) return atoms;
    const Item number = field_names.find(parts.field);
    if (number == no_item) return atoms;
    const FieldAtoms& field = fields[number];
    if (field.presence) atoms[count++] = *field.presence;
    if (const auto value = field.cuts.empty() ? std::nullopt : number_in(parts.value)) {
        const auto above = std::ranges::upper_bound(field.cuts, *value);
        atoms[count] = field.first_bin + Atom(above - field.cuts.begin());
    }
    return atoms;
}

RowBits RowBits::operator&(RowBits other) const {
    std::ranges::transform(words, other.words, other.words.begin(), std::bit_and());
    return other;
}

RowBits RowBits::operator-(RowBits other) const {
    for (Word& bits : other.words) bits = ~bits;
    return *this & std::move(other);
}

void AtomTable::add(const Chunk& chunk, std::array<double, 2> rates) {
    // Most of a chunk's items may lie in rows that are not drawn, so each is looked up when met.
    std::vector<std::optional<std::array<Atom, 3>>> atoms(chunk.name_count());
    // Several values of an array may give the same atom, which a row holds once.
    std::vector<std::size_t> last_row(vocabulary.atom_count, chunk.size());
    for (std::size_t row = 0; row < chunk.size(); ++row) {
        Count weight = chunk.weight(row);
        if (const double rate = rates[chunk.side(row)]; rate < 1) {
            const double below_one = std::ldexp(double(random_() >> 11), -53);
            weight = Count(double(weight) * rate + below_one);
        }
        if (weight == 0) continue;
        for (const Item item : chunk[row]) {
            if (!atoms[item]) atoms[item] = vocabulary.atoms_of(chunk.name(item));
            for (const Atom atom : *atoms[item]) {
                if (atom == no_item) break;
                if (std::exchange(last_row[atom], row) != row) rows_.push(atom);
            }
        }
        rows_.close_list();
        sides_.push_back(chunk.side(row));
        weights_.push_back(weight);
        has_weights_ |= weight > 1;
    }
}

void AtomTable::finish() {
    atom_starts_.assign(vocabulary.atom_count + 1, 0);
    for (const Atom atom : rows_.all_items()) ++atom_starts_[atom + 1];
    std::partial_sum(atom_starts_.begin(), atom_starts_.end(), atom_starts_.begin());
    rows_by_atom_.resize(rows_.total_items());
    std::vector<std::size_t> next = atom_starts_;
    all_.words.assign((size() + word_bits - 1) / word_bits, 0);
    new_side_ = all_;
    for (std::uint32_t row = 0; row < size(); ++row) {
        for (const Atom atom : rows_[row]) rows_by_atom_[next[atom]++] = row;
        insert(all_, row);
        if (sides_[row]) insert(new_side_, row);
    }
}

RowBits AtomTable::within(RowBits rows, const Group& group) {
    for (const auto [first, end, is_negated] : group) {
        const Word flip = is_negated ? ~Word{0} : 0;
        std::ranges::transform(rows.words, rows_with(first, end).words, rows.words.begin(),
                               [flip](Word kept, Word having) { return kept & (having ^ flip); });
    }
    return rows;
}

Counts AtomTable::count(const RowBits& rows) const {
    Counts counts{};
    if (has_weights_) {
        rows.for_each([&](std::size_t row) { counts[sides_[row]] += weights_[row]; });
        return counts;
    }
    for (std::size_t place = 0; place < rows.words.size(); ++place) {
        if (!rows.words[place]) continue;
        counts[0] += std::popcount(rows.words[place] & ~new_side_.words[place]);
        counts[1] += std::popcount(rows.words[place] & new_side_.words[place]);
    }
    return counts;
}

Counts AtomTable::count(const RowBits& rows, Atom atom) const {
    Counts counts{};
    for (std::size_t place = atom_starts_[atom]; place < atom_starts_[atom + 1]; ++place) {
        const std::size_t row = rows_by_atom_[place];
        if (rows.words[row / word_bits] >> row % word_bits & 1)
            counts[sides_[row]] += weights_[row];
    }
    return counts;
}

const RowBits& AtomTable::rows_with(Atom first, Atom end) {
    if (remembered_.size() * all_.words.size() > most_remembered_words) remembered_.clear();
    const std::size_t start = atom_starts_.at(first), stop = atom_starts_.at(end);
    const auto [found, is_new] = remembered_.try_emplace({first, end});
    RowBits& rows = found->second;
    if (is_new) {
        rows.words.resize(all_.words.size());
        for (std::size_t place = start; place < stop; ++place) insert(rows, rows_by_atom_[place]);
    }
    return rows;
}

}  // namespace parasol::subgroups
