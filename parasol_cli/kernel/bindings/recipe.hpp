#pragma once

#include "bindings/bindings.hpp"

namespace parasol {

void bind_recipe(nb::module_& module);
void bind_events(nb::module_& module);

}  // namespace parasol
