#include "subgroups/cuts.hpp"

#include <algorithm>
#include <cmath>

#include "recipe/condition.hpp"

namespace parasol::subgroups {
namespace {

constexpr std::size_t sample_size = 4096;
constexpr std::size_t most_quantiles = 400;
// A double holds so many digits exactly. Cuts have no more, so they compare as --where does.
constexpr int exact_digits = 15;
constexpr double largest_cut = 1e15;

// The roundest number that is above `low` and at most `high`.
std::optional<RoundCut> roundest_between(double low, double high) {
    if (low < 0 && high >= 0) return RoundCut{0, largest_cut};
    const int largest_power = static_cast<int>(std::log10(std::max(-low, high))) + 1;
    for (int power = largest_power; power > std::max(largest_power, 0) - exact_digits; --power) {
        const double scale = std::pow(10.0, std::abs(power));
        // Dividing gives the double that "0.3" is read as; multiplying 3 by 0.1 would not.
        const auto scaled = [&](double units) { return power < 0 ? units / scale : units * scale; };
        for (const double step : {5, 1}) {
            double units = std::round(high / scaled(step)) * step;
            if (scaled(units) > high) units -= step;
            if (scaled(units) > low) return RoundCut{scaled(units), scaled(step)};
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<double> number_in(std::string_view value) {
    // Nearly all numbers are a few digits and perhaps a point, which need no general parser.
    double digits = 0;
    double scale = 0;
    bool is_plain = value.size() <= exact_digits && value != "." && !value.empty();
    for (const char byte : value) {
        if (byte >= '0' && byte <= '9') {
            digits = 10 * digits + (byte - '0');
            scale *= 10;
        } else if (byte == '.' && scale == 0) {
            scale = 1;
        } else if (byte == '-' || byte == '+' || byte == 'e' || byte == 'E') {
            is_plain = false;
        } else {
            return std::nullopt;
        }
    }
    if (is_plain) return scale == 0 ? digits : digits / scale;
    const auto number = Number::parse(value);
    return number ? std::optional(number->value) : std::nullopt;
}

void NumberSample::add(double number) {
    number = std::clamp(number, -largest_cut, largest_cut);
    least_ = seen_ ? std::min(least_, number) : number;
    most_ = seen_ ? std::max(most_, number) : number;
    if (++seen_ <= sample_size) {
        kept_.push_back(number);
    } else if (const std::size_t place = random_() % seen_; place < sample_size) {
        kept_[place] = number;
    }
}

std::vector<RoundCut> NumberSample::cuts() const {
    std::vector<double> values = kept_;
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());

    std::vector<double> edges{least_, most_};
    const std::size_t stride = values.size() / most_quantiles + 1;
    for (std::size_t place = 0; place < values.size(); ++place) {
        // A few outliers may be the cause, so the quantiles lie closer at both ends.
        const std::size_t from_end = std::min(place, values.size() - 1 - place);
        if (place % stride == 0 || from_end < 2 * stride) edges.push_back(values[place]);
    }
    // The sample may have missed the outliers, so the range beyond it is halved again and again.
    for (double part = 0.5; seen_ > sample_size && part > 1e-4; part /= 2) {
        edges.push_back(values.front() - part * (values.front() - least_));
        edges.push_back(values.back() + part * (most_ - values.back()));
    }
    std::ranges::sort(edges);

    std::vector<RoundCut> cuts;
    for (std::size_t place = 1; place < edges.size(); ++place) {
        if (edges[place - 1] == edges[place]) continue;
        if (const auto cut = roundest_between(edges[place - 1], edges[place])) cuts.push_back(*cut);
    }
    return cuts;
}

}  // namespace parasol::subgroups
