#include "templates/tokenizer.hpp"

#include "templates/masking.hpp"

namespace parasol {
namespace {

constexpr std::string_view mask = "<*>";
constexpr char escape = '\x1b';
// Text is copied this many bytes at once where there is room, whatever its length.
constexpr std::size_t stride = 32;

// Drops ESC [ ... m and the other sequences of that form. Unlike recipe/colour_codes.hpp it also
// drops one that is cut short, and released checkpoints depend on that.
void copy_without_colours(std::string_view text, std::string& copy) {
    copy.clear();
    for (std::size_t at; (at = text.find("\x1b[")) != text.npos;) {
        copy.append(text.substr(0, at));
        at += 2;
        while (at < text.size() && ' ' <= text[at] && text[at] < '@') ++at;
        text.remove_prefix(std::min(at + 1, text.size()));
    }
    copy.append(text);
}

// `readable` is how many bytes may be read from the text's start. Returns the end of the copy.
char* copy_text(std::string_view text, std::size_t readable, char* to) {
    if (text.size() <= stride && readable >= stride) [[likely]] {
        std::memcpy(to, text.data(), stride);
    } else {
        std::memcpy(to, text.data(), text.size());
    }
    return to + text.size();
}

char* write_number(std::size_t number, char* to) {
    static_assert(TemplateTokenizer::most_tokens + 1 + TemplateTokenizer::most_literals < 100);
    *to = static_cast<char>('0' + number / 10);
    to += number >= 10;
    *to = static_cast<char>('0' + number % 10);
    return to + 1;
}

}  // namespace

// Takes a message piece by piece, and joins values that follow each other into one mask.
class TemplateTokenizer::Writer {
public:
    Writer(char* text, Token* tokens) : text_(text), tokens_(tokens) {}

    bool is_full() const { return end_.tokens > most_tokens; }
    // Whether nothing but space has come since the last value.
    bool follows_value() const { return value_is_open_ && end_.bytes == value_end_.bytes; }

    void add_space() { gap_ = Gap::space; }
    void add_word(std::string_view word, std::size_t readable, bool is_glue) {
        open_token();
        copy_text(word, readable, text_ + end_.bytes);
        end_.bytes += word.size();
        value_is_open_ &= is_glue;
    }
    void add_sign(char sign, unsigned kind) {
        const bool separates = kind & masking::separator;
        // A run of separators, such as ::, stays together.
        if (!separates || gap_ == Gap::space) open_token();
        text_[end_.bytes++] = sign;
        if (separates) gap_ = Gap::separator;
        value_is_open_ &= (kind & masking::glue) != 0;
    }
    void add_value() {
        if (value_is_open_) {
            end_ = value_end_;
            gap_ = Gap::none;
            return;
        }
        add_word(mask, mask.size(), false);
        value_end_ = end_;
        value_is_open_ = true;
    }

    // Returns the number of tokens.
    std::size_t finish() {
        if (is_full()) {
            end_.bytes = tokens_[most_tokens].start;
            tokens_[most_tokens].joined = false;
            end_.bytes += mask.copy(text_ + end_.bytes, mask.size());
        }
        tokens_[end_.tokens].start = end_.bytes;
        return end_.tokens;
    }

private:
    enum class Gap { none, separator, space };
    struct Position {
        std::size_t bytes = 0;
        std::size_t tokens = 0;
    };

    void open_token() {
        tokens_[end_.tokens] = {end_.bytes, gap_ == Gap::separator};
        end_.tokens += gap_ != Gap::none;
        gap_ = Gap::none;
    }

    char* text_;
    Token* tokens_;
    Position end_;
    Gap gap_ = Gap::space;
    Position value_end_;
    bool value_is_open_ = false;  // only space and glue have come since value_end_
};

std::size_t TemplateTokenizer::tokenize(std::string_view message) {
    using namespace masking;
    // At worst a digit and a sign, two bytes, become four.
    text_.resize(std::max(text_.size(), 2 * message.size() + 2 * stride));
    Writer writer(text_.data(), tokens_.data());
    for (std::size_t at = 0; at < message.size() && !writer.is_full();) {
        const unsigned kind = kind_of(message[at]);
        if (kind == space) {
            writer.add_space();
            ++at;
            continue;
        }
        if (!(kind & in_word) && !is_wide_letter(message, at)) {
            if (!starts_relative_path(message.substr(at))) writer.add_sign(message[at], kind);
            ++at;
            continue;
        }
        Span span = word_at(message, at);
        const std::string_view word(message.data() + at, span.end - at);
        const char next = span.end < message.size() ? message[span.end] : ' ';
        const bool may_be_path = word[0] == '/' || next == ':';
        if (const std::size_t path_end = may_be_path ? end_of_path(message, at, span) : 0) {
            span.end = path_end;
            writer.add_value();
        } else if ((span.kinds & digit) || is_value(message, at, span) ||
                   (writer.follows_value() && next != '=' && is_unit(word))) {
            writer.add_value();
        } else {
            writer.add_word(word, message.size() - at, !(span.kinds & letter));
        }
        at = span.end;
    }
    return writer.finish();
}

std::string_view TemplateTokenizer::token_text(std::size_t place) const {
    const std::size_t start = tokens_[place].start;
    const std::size_t size = tokens_[place + 1].start - start;
    return {text_.data() + start, size};
}

void TemplateTokenizer::add_items(Block& block, std::string_view message,
                                  std::span<const Literal> ending) {
    if (message.find(escape) != message.npos) {
        copy_without_colours(message, uncoloured_);
        message = uncoloured_;
    }
    const std::size_t in_message = tokenize(message), count = in_message + ending.size();

    constexpr std::size_t longest_item = sizeof "<81/81+>" + longest_token;
    items_.resize((most_tokens + 1 + most_literals) * longest_item + stride);
    std::array<char*, most_tokens + 2 + most_literals> starts;
    char* end = starts[0] = items_.data();
    for (std::size_t place = 0; place < count; ++place) {
        const bool is_own = place < in_message;
        const auto [text, joined] =
            is_own ? Literal{token_text(place), tokens_[place].joined} : ending[place - in_message];
        *end++ = '<';
        end = write_number(place + 1, end);
        *end++ = '/';
        end = write_number(count, end);
        *end = '+';
        end += joined;
        *end++ = '>';
        end = text.size() > longest_token ? copy_text(mask, mask.size(), end)
                                          : copy_text(text, is_own ? stride : 0, end);
        starts[place + 1] = end;
    }

    for (std::size_t place = 0; place < count;) {
        std::size_t some = 0;
        for (; some < probes_.size() && place < count; ++some, ++place) {
            probes_[some] = Dictionary::Probe({starts[place], starts[place + 1]}, stride);
        }
        block.add_items(std::span(probes_).first(some));
    }
}

}  // namespace parasol
