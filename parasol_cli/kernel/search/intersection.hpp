// The paper's incremental intersection. It gives what the block update gives for one transaction,
// in a single pass over the entries instead of a search.
#pragma once

#include "search/update.hpp"

namespace parasol {

// `block` must hold exactly one transaction.
NewSummary add_one_transaction(OldSummary old, const Block& block, Pruning pruning,
                               const Cancel& cancel);

}  // namespace parasol
