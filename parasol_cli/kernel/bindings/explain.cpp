#include "bindings/bindings.hpp"

namespace parasol {

void bind_explain(nb::module_&) {}

}  // namespace parasol
