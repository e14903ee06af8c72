// Cuts a header into parts, and tells what each may be.
#pragma once

#include "events/words.hpp"

namespace parasol::events {

struct Part {
    enum Shape {
        none,
        group,    // [pool-1-thread-3], (7), <info> or request{id=7}
        stamp,    // also a time of day alone, or the seconds since 1970
        divider,  // -, ---, | or :
        word,
    };

    Shape shape = none;
    // Without a group's brackets, or a colon at the end.
    Text text;
    bool has_colon = false;
    // The rest of the line.
    Text rest;

    // Whether a tab or a divider follows.
    bool is_set_off() const;
};

Part first_part(Text text);

// The level that a part is or holds. Level::none is as for level_of_word.
std::optional<Level> level_in(const Part& part, const LogLine& line);

// A name that only a logger or a caller would have: "shop.cart", "shop::cart" or "cart.go:12".
bool is_qualified(Text word);

}  // namespace parasol::events
