// The items of one parsed line or row, before they become a transaction.
#pragma once

#include <string>

#include "base/block.hpp"

namespace parasol {

class Record {
public:
    std::size_t size() const { return starts_.size() - 1; }
    // Valid until the next change to the record.
    std::string_view operator[](std::size_t place) const {
        return {bytes_.data() + starts_[place], starts_[place + 1] - starts_[place]};
    }

    void clear() {
        bytes_.clear();
        starts_.resize(1);
    }
    // A field's prefix is "name=". The two together must not be empty.
    void add(std::string_view prefix, std::string_view value) {
        starts_.push_back(bytes_.append(prefix).append(value).size());
    }
    // Adds the items to the block's open transaction.
    void add_to(Block& block) const {
        for (std::size_t place = 0; place < size(); ++place) block.add_item((*this)[place]);
    }

private:
    std::string bytes_;
    std::vector<std::size_t> starts_{0};
};

}  // namespace parasol
