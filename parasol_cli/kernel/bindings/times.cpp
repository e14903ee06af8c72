#include "bindings/bindings.hpp"

namespace parasol {

void bind_times(nb::module_&) {}

}  // namespace parasol
