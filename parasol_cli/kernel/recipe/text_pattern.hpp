// A regular expression, searched for by the quickest means that gives Python's answer.
#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
#include <string>
#include <vector>

namespace parasol {

struct TextPattern {
    // The first states of an automaton end the search.
    enum State : std::uint16_t { found, not_found, undecided, start };
    // A row has a column for each byte, and one for the end of the text.
    static constexpr std::size_t row_size = 257;

    // Every match holds these bytes.
    std::string needle;
    bool is_needle_enough = false;
    // The next state for each state and byte, or empty if there is no automaton.
    std::vector<std::uint16_t> automaton;
    // Python's own search, for whatever the others leave undecided.
    std::function<bool(std::string_view)> search;

    bool occurs_in(std::string_view text) const {
        if (!needle.empty() && !memmem(text.data(), text.size(), needle.data(), needle.size()))
            return false;
        if (is_needle_enough) return true;
        const std::size_t state = automaton.empty() ? std::size_t{undecided} : last_state(text);
        return state == undecided ? search(text) : state == found;
    }

private:
    std::size_t last_state(std::string_view text) const {
        const std::uint16_t* row = automaton.data() + start * row_size;
        std::size_t state = start;
        for (const unsigned char byte : text) {
            // Most bytes leave the state as it is, and then no look-up waits for the one before.
            if (row[byte] == state) continue;
            state = row[byte];
            if (state < start) return state;
            row = automaton.data() + state * row_size;
        }
        return row[row_size - 1];
    }
};

}  // namespace parasol
