// Shows Python how a message is tokenized.
#include "bindings/bindings.hpp"
#include "templates/tokenizer.hpp"

namespace parasol {

void bind_templates(nb::module_& module) {
    module.def("template_items", [](const nb::bytes& message) {
        Block block(0);
        TemplateTokenizer().add_items(block, view_of(message));
        return names_to_python(block.names());
    });
}

}  // namespace parasol
