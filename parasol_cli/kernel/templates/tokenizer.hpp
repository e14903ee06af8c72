// Turns a log message into the items that templates are made of.
#pragma once

#include <string>

#include "base/block.hpp"

namespace parasol {

// Keeps scratch space, so each thread needs its own.
class TemplateTokenizer {
public:
    // Adds to the block's open transaction. A blank message adds nothing.
    void add_items(Block& block, std::string_view message);

private:
    std::vector<std::string_view> tokens_;
    std::string item_;
};

}  // namespace parasol
