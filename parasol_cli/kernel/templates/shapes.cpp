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

// Which items make up a shape: all tokens, and the fields that start in one of some ways.
class ShapeItems {
public:
    ShapeItems(const Dictionary& names, Prefixes fields)
        : lengths_(names.size()), is_kept_(names.size()), field_count_(fields.size()) {
        for (Item item = 0; item < names.size(); ++item) {
            const auto starts_it = [&](auto prefix) { return names[item].starts_with(prefix); };
            lengths_[item] = message_length(names[item]);
            is_kept_[item] = lengths_[item] || std::ranges::any_of(fields, starts_it);
        }
    }

    bool is_kept(Item item) const { return is_kept_[item]; }
    // How many items these would be as a whole shape, or 0 if none is a token.
    std::size_t whole_size(Items kept) const {
        const auto token = std::ranges::find_if(kept, [&](Item item) { return lengths_[item]; });
        return token == kept.end() ? 0 : lengths_[*token] + field_count_;
    }

private:
    std::vector<std::size_t> lengths_;
    std::vector<char> is_kept_;
    std::size_t field_count_;
};

// The shapes of the entries that `wanted(entry, whether its shape is whole)` accepts. Entries that
// differ only in other fields become one, with their largest bounds.
template <typename Wanted>
BoundedSets shapes_of(const Entries& entries, const ShapeItems& items, Wanted wanted,
                      const Cancel& cancel) {
    BoundedSets found;
    Dictionary seen;
    std::vector<Item> shape;
    for (std::size_t row = 0; row < entries.size(); ++row) {
        cancel.check();
        shape.clear();
        for (const Item item : entries.sets[row]) {
            if (items.is_kept(item)) shape.push_back(item);
        }
        const std::size_t whole_size = items.whole_size(shape);
        if (!whole_size || !wanted(entries.sets[row], shape.size() == whole_size)) continue;
        const std::size_t place =
            seen.intern({reinterpret_cast<const char*>(shape.data()), shape.size() * sizeof(Item)});
        if (place == found.size()) found.append(shape, entries.bounds[row]);
        // The first has the largest upper bound, as entries are in that order.
        found.bounds[place].lower = std::max(found.bounds[place].lower, entries.bounds[row].lower);
    }
    return found;
}

Count minus(Count a, Count b) { return a - std::min(a, b); }

}  // namespace

Entries whole_shapes(const Entries& entries, Prefixes fields, Items required,
                     const Cancel& cancel) {
    const auto wanted = [&](Items entry, bool is_whole) {
        const auto has = [&](Item field) { return std::ranges::binary_search(entry, field); };
        return is_whole && std::ranges::all_of(required, has);
    };
    BoundedSets shapes = shapes_of(entries, {entries.names, fields}, wanted, cancel);
    return canonical(std::move(shapes), list_names(entries.names), cancel);
}

Entries partial_shapes(const Entries& entries, Prefixes fields, const Cancel& cancel) {
    const ShapeItems items(entries.names, fields);
    const BoundedSets all = shapes_of(entries, items, [](Items, bool) { return true; }, cancel);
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
        const bool is_whole = set.size() == items.whole_size(set);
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

}  // namespace parasol
