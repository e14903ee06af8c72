#include "groups/baskets.hpp"

namespace parasol {

void Group::clear() {
    is_selected = false;
    items_.clear();
    size_to_thin_at_ = small_size;
}

void Group::pack(std::string& packed) const {
    pack_number(packed, is_selected);
    packed.append(items_);
}

void Group::absorb(std::string_view packed) {
    is_selected |= take_number(packed) != 0;
    items_.append(packed);
    if (items_.size() > size_to_thin_at_) drop_repeats();
}

void Group::drop_repeats() {
    Dictionary distinct;
    for (std::string_view rest = items_; !rest.empty();) distinct.intern(take_text(rest));
    items_.clear();
    for (Item item = 0; item < distinct.size(); ++item) pack_text(items_, distinct[item]);
    size_to_thin_at_ = small_size + 2 * items_.size();
}

void Baskets::add(const Group& group) {
    for (std::string_view rest = group.items(); !rest.empty();) items_.add({}, take_text(rest));
    ends_.push_back(items_.size());
    marks_.push_back(group.is_selected ? selected_mark : rejected_mark);
}

std::size_t Baskets::add_to(Block& block, std::size_t basket) const {
    Record record;
    for (; basket < size() && !block.full(); ++basket) {
        record.clear();
        record.add_range(items_, basket ? ends_[basket - 1] : 0, ends_[basket]);
        record.add_to(block);
        if (marks_sides_) block.add_mark(marks_[basket]);
        block.close_transaction();
    }
    return basket;
}

}  // namespace parasol
