#include "templates/shapes.hpp"

#include <charconv>
#include <numeric>

#include "query/superset_index.hpp"

namespace parasol {
namespace {

// The number of tokens that `<3/12>word` says its message has, or 0 for a field.
std::size_t message_length(std::string_view item) {
    const char* at = item.data();
    const char* const end = at + item.size();
    const auto skip = [&](char sign) {
        const bool is_there = at < end && *at == sign;
        at += is_there;
        return is_there;
    };
    const auto number = [&] {
        std::size_t value = 0;
        if (at < end && *at != '0')
            at = std::from_chars(at, at + std::min<long>(3, end - at), value).ptr;
        return value;
    };
    const std::size_t place = skip('<') ? number() : 0;
    const std::size_t length = skip('/') ? number() : 0;
    skip('+');
    return 0 < place && place <= length && skip('>') ? length : 0;
}

std::vector<std::size_t> message_lengths(const Dictionary& names) {
    std::vector<std::size_t> lengths(names.size());
    for (Item item = 0; item < names.size(); ++item) lengths[item] = message_length(names[item]);
    return lengths;
}

// The tokens of the entries that `wanted(entry, whether it has all its tokens)` accepts. Entries
// that differ only in fields become one, with their largest bounds.
template <typename Wanted>
BoundedSets token_sets(const Entries& entries, std::span<const std::size_t> lengths, Wanted wanted,
                       const Cancel& cancel) {
    BoundedSets found;
    Dictionary seen;
    std::vector<Item> tokens;
    for (std::size_t row = 0; row < entries.size(); ++row) {
        cancel.check();
        tokens.clear();
        for (const Item item : entries.sets[row]) {
            if (lengths[item]) tokens.push_back(item);
        }
        if (tokens.empty() || !wanted(entries.sets[row], tokens.size() == lengths[tokens[0]])) {
            continue;
        }
        const std::size_t place = seen.intern(
            {reinterpret_cast<const char*>(tokens.data()), tokens.size() * sizeof(Item)});
        if (place == found.size()) found.append(tokens, entries.bounds[row]);
        // The first has the largest upper bound, as entries are in that order.
        found.bounds[place].lower = std::max(found.bounds[place].lower, entries.bounds[row].lower);
    }
    return found;
}

Count minus(Count a, Count b) { return a - std::min(a, b); }

}  // namespace

Entries whole_shapes(const Entries& entries, Items required, const Cancel& cancel) {
    const std::vector<std::size_t> lengths = message_lengths(entries.names);
    const auto wanted = [&](Items entry, bool is_whole) {
        const auto has = [&](Item field) { return std::ranges::binary_search(entry, field); };
        return is_whole && std::ranges::all_of(required, has);
    };
    BoundedSets shapes = token_sets(entries, lengths, wanted, cancel);
    return canonical(std::move(shapes), list_names(entries.names), cancel);
}

Entries partial_shapes(const Entries& entries, const Cancel& cancel) {
    const std::vector<std::size_t> lengths = message_lengths(entries.names);
    const BoundedSets all = token_sets(entries, lengths, [](Items, bool) { return true; }, cancel);
    std::vector<std::size_t> fullest_first(all.size());
    std::iota(fullest_first.begin(), fullest_first.end(), 0);
    std::ranges::stable_sort(fullest_first, std::greater<>(),
                             [&](std::size_t row) { return all.sets[row].size(); });

    SupersetIndex kept(entries.names.size());
    std::vector<Bounds> kept_lines;
    BoundedSets partial;
    for (const std::size_t row : fullest_first) {
        cancel.check();
        const Items set = all.sets[row];
        const bool is_whole = set.size() == lengths[set[0]];
        Bounds own = all.bounds[row];
        if (!is_whole) {
            kept.for_each(set, 0, [&](std::size_t fuller) {
                own = {minus(own.lower, kept_lines[fuller].upper),
                       minus(own.upper, kept_lines[fuller].lower)};
                return own.lower > 0;
            });
        }
        if (own.lower == 0) continue;
        kept.add(set);
        kept_lines.push_back(own);
        if (!is_whole) partial.append(set, own);
    }
    return canonical(std::move(partial), list_names(entries.names), cancel);
}

std::vector<std::size_t> first_rules(const Entries& shapes, const ItemLists& rules) {
    SupersetIndex index(shapes.names.size());
    for (std::size_t row = 0; row < shapes.size(); ++row) index.add(shapes.sets[row]);
    std::vector<std::size_t> first(shapes.size(), rules.size());
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
        if (std::ranges::find(rules[rule], no_item) != rules[rule].end()) continue;
        index.for_each(rules[rule], 0, [&](std::size_t shape) {
            first[shape] = std::min(first[shape], rule);
            return true;
        });
    }
    return first;
}

}  // namespace parasol
