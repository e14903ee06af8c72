// The round values at which a field of numbers may be cut in two.
#pragma once

#include <optional>
#include <random>
#include <string_view>
#include <vector>

namespace parasol::subgroups {

// The value as --where would read it, if it is a number.
std::optional<double> number_in(std::string_view value);

struct RoundCut {
    double value;
    // The larger, the rounder: 100 for 300, 50 for 250, and 0.1 for 29.9.
    double roundness;
};

// A bounded sample of one field's numbers, and their range.
class NumberSample {
public:
    void add(double number);
    // Ascending. Each is the roundest number that lies between two neighbouring quantiles.
    std::vector<RoundCut> cuts() const;

private:
    std::vector<double> kept_;
    std::size_t seen_ = 0;
    double least_ = 0;
    double most_ = 0;
    std::minstd_rand random_;
};

}  // namespace parasol::subgroups
