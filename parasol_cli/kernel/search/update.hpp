// The block update and the merge. Both mine the closed sets of
//     value(X) = the old upper bounds of X + the number of new transactions that hold X
// and keep those above θ, without building the tables in between.
#pragma once

#include "base/block.hpp"
#include "base/entries.hpp"

namespace parasol {

struct OldSummary {
    const Entries& entries;
    Count delta;
};

struct Pruning {
    std::size_t k;
    Count floor;  // floor(eps * n), with the new n
};

struct NewSummary {
    Entries entries;
    Count delta;
};

// Empties the block as soon as it can, since the next one is filling meanwhile.
NewSummary update(OldSummary old, Block& block, Pruning pruning, std::size_t threads,
                  Cancel& cancel);
NewSummary merge(OldSummary a, OldSummary b, Pruning pruning, std::size_t threads, Cancel& cancel);

}  // namespace parasol
