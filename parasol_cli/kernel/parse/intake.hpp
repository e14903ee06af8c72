// Turns each record into a transaction, as a recipe says.
#pragma once

#include "parse/record.hpp"

namespace parasol {

struct Recipe {};

// One thread's way into one block. With no recipe, a record's items are its transaction.
class Intake {
public:
    Intake(Block& block, const Recipe*) : block_(block) {}

    bool full() const { return block_.full(); }
    // `line` is the record as it was written, without its line end.
    void take(Record& record, std::string_view /*line*/) {
        record.add_to(block_);
        block_.close_transaction();
    }

private:
    Block& block_;
};

}  // namespace parasol
