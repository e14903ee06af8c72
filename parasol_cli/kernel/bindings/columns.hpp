#pragma once

#include "bindings/bindings.hpp"

namespace parasol {

void bind_columns(nb::module_& module);

}  // namespace parasol
