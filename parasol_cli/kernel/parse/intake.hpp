// Turns each record into a transaction, as a recipe says.
#pragma once

#include <memory>

#include "parse/record.hpp"
#include "recipe/recipe.hpp"

namespace parasol {

class RecipeFollower;

// One thread's way into one block. With no recipe, a record's items are its transaction.
class Intake {
public:
    Intake(Block& block, const Recipe* recipe);
    ~Intake();

    bool full() const { return block_.full(); }
    // `line` is the whole record as it was written, without its line end.
    void take(Record& record, std::string_view line) {
        if (follower_) return follow_recipe(record, line);
        record.add_to(block_);
        block_.close_transaction();
    }

private:
    void follow_recipe(Record& record, std::string_view line);

    Block& block_;
    // Behind a pointer, so that parsers need not know what a recipe can do.
    std::unique_ptr<RecipeFollower> follower_;
};

}  // namespace parasol
