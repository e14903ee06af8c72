#include "bindings/bindings.hpp"

namespace parasol {

void bind_patterns(nb::module_&) {}

}  // namespace parasol
