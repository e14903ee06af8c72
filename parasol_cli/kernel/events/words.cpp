#include "events/words.hpp"

#include <charconv>

namespace parasol::events {
namespace {

const WordTable<Level> level_words{
    {Level::trace, "trace trc trce finest finer verbose vrb silly"},
    {Level::debug, "debug dbg dbug debu fine debug1 debug2 debug3 debug4 debug5"},
    {Level::info, "info inf information informational notice log success system"},
    {Level::warning, "warning warn wrn"},
    {Level::error, "error err erro eror severe fail"},
    {Level::fatal, "fatal ftl fata critical crit alert emerg emergency panic dpanic"},
    {Level::none, "detail hint statement context query location note help"},
};

const WordTable<bool> everyday_words{
    {true,
     "log system success fine alert verbose detail hint statement context query location note "
     "help"},
};

const WordTable<bool> code_endings{
    {true, "go py rb rs js mjs cjs ts tsx java kt scala c cc cpp cxx h hpp cs php ex erl lua"},
};

}  // namespace

bool is_everyday_word(Text word) { return everyday_words.find(word); }

Text name_of(Level level) {
    constexpr Text names[] = {"", "trace", "debug", "info", "warning", "error", "fatal"};
    return names[static_cast<std::size_t>(level)];
}

std::optional<Level> level_of_word(Text word) {
    const auto* entry = level_words.find(word);
    return entry ? std::optional(entry->meaning) : std::nullopt;
}

Level level_of_letter(char letter) {
    constexpr Text letters[] = {"", "TV", "D.-", "IN*", "W#", "E", "FC"};
    const auto found = std::ranges::find_if(letters, [&](Text some) { return has(some, letter); });
    return found == std::end(letters) ? Level::none : Level(found - letters);
}

Level level_of_priority(Text number) {
    using enum Level;
    constexpr Level severities[] = {fatal, fatal, fatal, error, warning, info, info, debug};
    unsigned priority = 0;
    std::from_chars(number.data(), number.data() + number.size(), priority);
    return severities[priority % std::size(severities)];
}

bool is_code_file(Text name) {
    constexpr std::size_t longest_ending = sizeof ".scala" - 1;
    name.remove_prefix(name.size() - std::min(name.size(), longest_ending));
    const std::size_t dot = name.rfind('.');
    return dot != name.npos && code_endings.find(name.substr(dot + 1));
}

}  // namespace parasol::events
