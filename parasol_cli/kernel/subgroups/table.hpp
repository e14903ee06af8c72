// Transactions in the form in which conditions are tested on them.
//
// A row is a list of atoms. An atom is a number that stands for a label such as `os=ios`, for a
// field having a value at all, or for a bin: the numbers of a field between two neighbouring cuts.
// A field's bins are numbered in their order, so `ms>=300` is a range of atoms.
#pragma once

#include <bit>
#include <map>

#include "subgroups/chunk.hpp"
#include "subgroups/cuts.hpp"

namespace parasol::subgroups {

using Atom = Item;

// A condition. It holds for a row with one of the atoms from `first` up to `end`, or if negated,
// none.
struct AtomRange {
    Atom first;
    Atom end;
    bool is_negated;

    auto operator<=>(const AtomRange&) const = default;
};

// The rows that meet all of these conditions, which ascend.
using Group = std::vector<AtomRange>;

struct FieldAtoms {
    // The atom of having a value, if the field may be called missing.
    std::optional<Atom> presence;
    Atom first_bin;
    // There is one more bin than there are cuts, or none without cuts.
    std::vector<double> cuts;

    Atom end_of_bins() const { return first_bin + Atom(cuts.size() + !cuts.empty()); }
};

struct AtomVocabulary {
    // A label's atom is its number here. The search leaves out those from `searched_labels` on.
    Dictionary labels;
    Atom searched_labels = 0;
    Dictionary field_names;
    std::vector<FieldAtoms> fields;
    Atom atom_count = 0;

    // Ends with no_item, if the item has fewer than three atoms.
    std::array<Atom, 3> atoms_of(std::string_view item) const;
};

// One bit for each row of a table.
struct RowBits {
    std::vector<Word> words;

    RowBits operator&(RowBits other) const;
    RowBits operator-(RowBits other) const;
    template <typename Visit>
    void for_each(Visit visit) const {
        for (std::size_t place = 0; place < words.size(); ++place) {
            for (Word bits = words[place]; bits; bits &= bits - 1)
                visit(place * word_bits + std::countr_zero(bits));
        }
    }
};

class AtomTable {
public:
    explicit AtomTable(const AtomVocabulary& vocabulary) : vocabulary(vocabulary) {}

    const AtomVocabulary& vocabulary;

    // Draws each side's transactions at its rate; a rate of 1 takes them all.
    void add(const Chunk& chunk, std::array<double, 2> rates);
    // Call this once, after the last `add` and before any question.
    void finish();

    std::size_t size() const { return sides_.size(); }
    Items operator[](std::size_t row) const { return rows_[row]; }
    std::size_t side(std::size_t row) const { return sides_[row]; }
    Count weight(std::size_t row) const { return weights_[row]; }

    RowBits all() const { return all_; }
    // Those of `rows` that are in the group.
    RowBits within(RowBits rows, const Group& group);
    Counts count(const RowBits& rows) const;
    // Those that have the atom.
    Counts count(const RowBits& rows, Atom atom) const;

private:
    const RowBits& rows_with(Atom first, Atom end);

    ItemLists rows_;
    std::vector<std::uint8_t> sides_;
    std::vector<Count> weights_;
    bool has_weights_ = false;
    std::mt19937_64 random_;

    RowBits all_;
    RowBits new_side_;
    // The rows of each atom, one atom after the other, and where each atom's begin.
    std::vector<std::uint32_t> rows_by_atom_;
    std::vector<std::size_t> atom_starts_;
    std::map<std::pair<Atom, Atom>, RowBits> remembered_;
};

}  // namespace parasol::subgroups
