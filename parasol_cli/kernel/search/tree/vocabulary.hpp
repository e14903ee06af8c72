// Numbers the names that are in use. A name that nothing uses any more gives its number back, so
// memory follows the entries and not the stream.
#pragma once

#include <string>
#include <unordered_map>

#include "base/basics.hpp"

namespace parasol {

class Vocabulary {
public:
    // Every number is below this.
    std::size_t size() const { return terms_.size(); }

    // Returns the name's number, and counts one use of it.
    Item use(std::string_view name) {
        const auto [place, is_new] = numbers_.try_emplace(std::string(name));
        if (is_new) {
            place->second = unused_number();
            terms_[place->second].name = place->first;
        }
        ++terms_[place->second].uses;
        return place->second;
    }
    void use_again(Items items) {
        for (const Item item : items) ++terms_[item].uses;
    }
    void release(Items items) {
        for (const Item item : items) {
            if (--terms_[item].uses > 0) continue;
            numbers_.erase(std::string(terms_[item].name));
            terms_[item].name = {};
            unused_.push_back(item);
        }
    }

    // By number. An unused number has an empty name.
    std::vector<std::string_view> names() const {
        std::vector<std::string_view> names;
        for (const Term& term : terms_) names.push_back(term.name);
        return names;
    }

private:
    struct Term {
        std::string_view name;  // a key of numbers_
        std::size_t uses = 0;
    };

    Item unused_number() {
        if (unused_.empty()) {
            terms_.emplace_back();
            return static_cast<Item>(terms_.size() - 1);
        }
        const Item item = unused_.back();
        unused_.pop_back();
        return item;
    }

    std::unordered_map<std::string, Item> numbers_;
    std::vector<Term> terms_;
    std::vector<Item> unused_;
};

}  // namespace parasol
