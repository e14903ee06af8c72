#include "templates/tokenizer.hpp"

namespace parasol {

void TemplateTokenizer::add_items(Block& block, std::string_view message) {
    constexpr std::string_view spaces = " \t\r\n\v\f";
    tokens_.clear();
    for (std::size_t start = message.find_first_not_of(spaces); start < message.size();) {
        const std::size_t end = message.find_first_of(spaces, start);
        const std::string_view token = message.substr(start, end - start);
        tokens_.push_back(token.find_first_of("0123456789") == token.npos ? token : "<*>");
        start = message.find_first_not_of(spaces, end);
    }
    for (std::size_t place = 0; place < tokens_.size(); ++place) {
        item_.assign(1, '<').append(std::to_string(place + 1)).append("/");
        item_.append(std::to_string(tokens_.size())).append(">").append(tokens_[place]);
        block.add_item(item_);
    }
}

}  // namespace parasol
