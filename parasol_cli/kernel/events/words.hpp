// The words that loggers have for levels, and the names of source files.
#pragma once

#include <optional>

#include "events/log_line.hpp"
#include "events/word_table.hpp"

namespace parasol::events {

Text name_of(Level level);
// Level::none stands for a word such as DETAIL or note, which marks more about the line before.
std::optional<Level> level_of_word(Text word);
// Whether it is a level in some logs and an ordinary word in more, as "system" is.
bool is_everyday_word(Text word);
// The I of klog's "I0302", and Redis's signs.
Level level_of_letter(char letter);
// Syslog's priority, with or without its facility.
Level level_of_priority(Text number);
// Whether the name is that of a program's source file, such as "sync.go".
bool is_code_file(Text name);

}  // namespace parasol::events
