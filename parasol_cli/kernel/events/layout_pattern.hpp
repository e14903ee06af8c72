// The little language in which layouts.cpp describes the start of a line.
//
// A space stands for any run of blanks, and $ for the line's end. These stand for a part of a line,
// which ends at a blank or at the sign that follows it in the pattern:
//
//   {n}         digits                    {word}    anything
//   {line}      a line's number           {any}     anything, blanks too
//   {times}     how often it was said     {file}    a program's source file
//   {priority}  syslog's number           {source}  a logger
//   {level}     a level's word            {program} the source, which is also the stream
//   {letter}    a level's letter          {stream}  a container
//   {stamp}     a time stamp              {severity} the level that a wrapper gives
#pragma once

#include <vector>

#include "events/words.hpp"

namespace parasol::events {

// Which bytes a text's first two words have. Bytes may share a bit, and all digits do.
struct Openings {
    std::array<std::uint64_t, 2> words{};

    static Openings of(Text text);
    bool includes(const Openings& other) const {
        return !(other.words[0] & ~words[0]) && !(other.words[1] & ~words[1]);
    }
};

class LayoutPattern {
public:
    LayoutPattern(const char* pattern);

    // These two rule most texts out far more quickly than `match` would.
    bool may_start_with(char byte) const;
    bool may_fit(const Openings& openings) const { return openings.includes(needed_); }
    // The size of the text's start that fits. Only then is the line given the parts.
    std::optional<std::size_t> match(Text text, LogLine& line) const;

private:
    enum class Part {
        literal,
        blanks,
        end,
        n,
        line,
        times,
        priority,
        letter,
        stamp,
        level,
        severity,
        word,
        any,
        file,
        source,
        program,
        stream,
    };
    struct Step {
        Part part;
        Text literal;
    };
    static constexpr std::size_t most_steps = 20;

    // The size of the step's part at the start of the text, or 0 if it is not there.
    std::size_t size_of(std::size_t step, Text text) const;
    static void note(Part part, Text text, LogLine& line);

    std::vector<Step> steps_;
    Openings needed_;
};

}  // namespace parasol::events
