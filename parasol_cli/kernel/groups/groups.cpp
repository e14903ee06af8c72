#include "groups/groups.hpp"

#include "columns/lists.hpp"

namespace parasol {
namespace {

constexpr std::size_t bytes_at_once = 256 << 10;

std::uint32_t hash_of(std::string_view key) { return Key(key, 0).hash(); }

std::string comes_back(std::span<const std::string_view> key) {
    std::string cause = "group '";
    for (const std::string_view value : key) cause.append(value).push_back(',');
    cause.back() = '\'';
    return cause + " comes back after other groups; drop --sorted";
}

}  // namespace

Groups::Groups(const Options& options) : options_(options) {
    by_key_.emplace(options.memory, options.folder);
    by_first_part_.emplace(options.memory, options.folder);
}

Baskets Groups::add(const CellTable& table, std::size_t key_size, std::span<const Mark> marks,
                    const Report& refuse) {
    if (stage_ != Stage::reading) throw std::logic_error("the groups are finished");
    Baskets complete(options_.marks_sides);
    ListSplitter lists;
    std::vector<std::string_view> key(key_size);
    std::string packed_key;
    for (std::size_t row = 0; row < table.size(); ++row) {
        const bool is_selected = row >= marks.size() || marks[row] != rejected_mark;
        if (!is_selected && !options_.marks_sides) continue;

        std::ranges::fill(key, "");
        table.for_each_cell(row, [&](const CellTable::Cell& cell) {
            if (const auto place = table.column(cell.column).key_place) key.at(*place) = cell.value;
        });
        if (std::ranges::all_of(key, &std::string_view::empty)) {
            table.report(row, "no value to group by");
            continue;
        }
        packed_key.clear();
        for (const std::string_view value : key) pack_text(packed_key, value);
        if (packed_key != key_) {
            close_part(complete);
            if (options_.is_sorted && !recent_.add(packed_key))
                refuse(table.line(row), comes_back(key));
            key_.swap(packed_key);
            is_holding_ = true;
        }

        part_.is_selected |= is_selected;
        table.for_each_cell(row, [&](const CellTable::Cell& cell) {
            const Column& column = table.column(cell.column);
            if (!column.has_members) return;
            for (const std::string_view item : lists.values_of(cell.value, column.separators))
                part_.add_item(item);
        });
        has_seen_item_ |= !part_.items().empty();
    }
    return complete;
}

void Groups::close_part(Baskets& complete) {
    if (key_.empty()) return;
    if (options_.is_sorted) {
        complete.add(part_);
    } else {
        packed_.clear();
        pack_text(packed_, key_);
        pack_number(packed_, closed_parts_++);
        part_.pack(packed_);
        by_key_->add(hash_of(key_), packed_);
    }
    key_.clear();
    part_.clear();
}

Baskets Groups::finish_some() {
    Baskets complete(options_.marks_sides);
    if (stage_ == Stage::reading) {
        close_part(complete);
        by_key_->start_merging();
        stage_ = Stage::gathering;
    }
    if (stage_ == Stage::gathering) {
        if (gather_some()) return complete;
        by_key_.reset();
        by_first_part_->start_merging();
        stage_ = Stage::ordering;
    }
    for (std::size_t bytes = 0; is_holding_ && bytes < bytes_at_once;) {
        const auto next = by_first_part_->next();
        is_holding_ = next.has_value();
        if (!next) break;
        part_.clear();
        part_.absorb(next->record);
        complete.add(part_);
        bytes += next->record.size();
    }
    if (!is_holding_) by_first_part_.reset();
    return complete;
}

// Returns whether any parts are left.
bool Groups::gather_some() {
    for (std::size_t bytes = 0; bytes < bytes_at_once;) {
        const auto next = by_key_->next();
        if (!next || next->rank != gathered_hash_) pass_on_gathered();
        if (!next) return false;
        auto [hash, part] = *next;
        bytes += part.size();
        gathered_hash_ = hash;
        const std::string_view key = take_text(part);
        const std::uint64_t number = take_number(part);
        // Keys that share a hash are few, but their parts arrive mixed.
        std::size_t place = 0;
        while (place < gathered_count_ && gathered_[place].key != key) ++place;
        if (place == gathered_count_) {
            if (gathered_count_++ == gathered_.size()) gathered_.emplace_back();
            gathered_[place].key = key;
            gathered_[place].first_part = number;
            gathered_[place].group.clear();
        }
        gathered_[place].group.absorb(part);
    }
    return true;
}

void Groups::pass_on_gathered() {
    for (const Gathered& one : std::span(gathered_).first(std::exchange(gathered_count_, 0))) {
        packed_.clear();
        one.group.pack(packed_);
        by_first_part_->add(one.first_part, packed_);
    }
}

}  // namespace parasol
