#include "parse/intake.hpp"

#include "recipe/follower.hpp"

namespace parasol {

Intake::Intake(Block& block, const Recipe* recipe)
    : block_(block),
      follower_(recipe ? std::make_unique<RecipeFollower>(block, *recipe) : nullptr) {}

Intake::~Intake() = default;

void Intake::follow_recipe(Record& record, std::string_view line) {
    follower_->take_record(record, line);
}

}  // namespace parasol
