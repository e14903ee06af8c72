#include "bindings/bindings.hpp"

namespace parasol {

void bind_templates(nb::module_&) {}

}  // namespace parasol
