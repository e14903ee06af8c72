#pragma once

#include "bindings/bindings.hpp"

namespace parasol {

void bind_item_names(nb::module_& module);

}  // namespace parasol
