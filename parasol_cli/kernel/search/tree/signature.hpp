// A set in a few words. Items may share a bit, so only an answer of no is certain.
#pragma once

#include <array>

#include "base/basics.hpp"

namespace parasol {

class Signature {
public:
    explicit Signature(Items items) {
        for (const Item item : items) {
            words_[item / word_bits % words_.size()] |= Word{1} << item % word_bits;
        }
    }
    bool may_overlap(const Signature& other) const {
        Word both = 0;
        for (std::size_t w = 0; w < words_.size(); ++w) both |= words_[w] & other.words_[w];
        return both != 0;
    }
    bool may_contain(const Signature& other) const {
        Word missing = 0;
        for (std::size_t w = 0; w < words_.size(); ++w) missing |= other.words_[w] & ~words_[w];
        return missing == 0;
    }

private:
    std::array<Word, 4> words_{};
};

}  // namespace parasol
