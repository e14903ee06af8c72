#include "bindings/bindings.hpp"

namespace parasol {

void bind_label(nb::module_&) {}

}  // namespace parasol
