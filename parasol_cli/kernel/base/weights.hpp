// How many times each row of a block counts.
#pragma once

#include "base/basics.hpp"

namespace parasol {

// The most transactions that a summary can count, and so the largest weight.
inline constexpr Count most_count = Count{1} << 62;

// A sum that stops just past the limit, so that it can be refused and never wraps around.
inline Count capped_sum(Count a, Count b) { return std::min(a + b, most_count + 1); }

// A row counts once unless it is given a weight, so input without weights stores nothing here.
class Weights {
public:
    bool are_all_one() const { return surplus_ == 0; }
    Count operator[](std::size_t row) const { return row < weights_.size() ? weights_[row] : 1; }
    // The sum over all rows, of which there are this many.
    Count total(std::size_t rows) const { return capped_sum(rows, surplus_); }

    // No row has the weight 0: such a record is left out. A product is capped as a sum is.
    void multiply(std::size_t row, Count factor) {
        if (factor == 1) return;
        if (factor == 0) throw std::invalid_argument("a weight is at least 1");
        if (row >= weights_.size()) weights_.resize(row + 1, 1);
        Count product = 0;
        if (__builtin_mul_overflow(weights_[row], factor, &product) || product > most_count)
            product = most_count + 1;
        surplus_ = capped_sum(surplus_, product - weights_[row]);
        weights_[row] = product;
    }
    // Takes over the weights of other rows, which start at `first_row` here.
    void extend(const Weights& other, std::size_t first_row) {
        for (const Count weight : other.weights_) multiply(first_row++, weight);
    }

private:
    // Ends with the last row whose weight is not 1.
    std::vector<Count> weights_;
    Count surplus_ = 0;
};

}  // namespace parasol
