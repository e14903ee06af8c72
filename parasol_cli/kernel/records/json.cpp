// Flattens a line of JSON to items as it reads it, without building the value.
#include "records/distinct_keys.hpp"
#include "records/line_parser.hpp"
#include "records/log_prefix.hpp"
#include "records/quoted.hpp"

namespace parasol {
namespace {

constexpr int deepest_nesting = 64;
// Keeps the items of a run of lines in proportion to its size.
constexpr std::size_t most_growth = 16;

class JsonParser : public LineParser {
public:
    explicit JsonParser(std::size_t flattened_limit) : flattened_limit_(flattened_limit) {}

    bool parse(Scanner line, Record& items) override {
        items_ = &items;
        room_ = std::min(flattened_limit_, most_growth * line.rest().size());
        path_.clear();
        const std::size_t prefix = line.peek() == '{' ? 0 : log_prefix_size(line.rest());
        line.advance(prefix);
        const bool is_read = line.skip('{') ? read_record(line) : !prefix && read_basket(line);
        return is_read && line.at_end();
    }

private:
    [[gnu::always_inline]] static void skip_spaces(Scanner& line) {
        line.take_while([](char byte) { return byte == ' ' || byte == '\t' || byte == '\r'; });
    }
    [[gnu::always_inline]] static bool skip_token(Scanner& line, char token) {
        if (line.skip(token)) [[likely]]
            return true;
        skip_spaces(line);
        return line.skip(token);
    }

    // An empty object is no transaction, which is for Python to say.
    bool read_record(Scanner& line) { return !skip_token(line, '}') && read_members(line, 1); }

    // An array of strings, numbers and truth values.
    bool read_basket(Scanner& line) {
        if (!line.skip('[')) return false;
        do {
            skip_spaces(line);
            std::string_view value;
            if (!read_scalar(line, value) || !spend(value.size())) return false;
            if (!value.empty()) items_->add({}, value);
        } while (skip_token(line, ','));
        return line.skip(']');
    }

    // From an object's first key to after its end.
    bool read_members(Scanner& shared, int depth) {
        Scanner line = shared;  // A copy can stay in registers.
        DistinctKeys keys(key_hashes_);
        do {
            std::string_view key;
            if (!skip_token(line, '"') || !read_quoted(line, key_scratch_, key)) return false;
            const bool is_in_line = key.data() != key_scratch_.data();
            keys.add(Key(key, is_in_line ? line.readable() : 0));
            if (!skip_token(line, ':') || !read_field(line, key, depth)) return false;
        } while (skip_token(line, ','));
        shared = line;
        // Of a repeated key only the last value counts, which is for Python to work out.
        return !keys.has_repeat() && shared.skip('}');
    }

    // A value whose name is `path_` and then `key`.
    [[gnu::always_inline]] bool read_field(Scanner& line, std::string_view key, int depth) {
        skip_spaces(line);
        if (line.peek() == '{' || line.peek() == '[') {
            Scanner shared = line;
            const bool is_read = read_nested(shared, key, depth + 1);
            line = shared;
            return is_read;
        }
        std::string_view value;
        if (!read_scalar(line, value)) return false;
        if (!spend(path_.size() + key.size() + 1 + value.size())) return false;
        if (value.empty()) return true;
        if (path_.empty()) {
            items_->add_field(key, value);
        } else {
            items_->add_field(path_.append(key), value);
            path_.resize(path_.size() - key.size());
        }
        return true;
    }

    [[gnu::noinline]] bool read_nested(Scanner& line, std::string_view key, int depth) {
        const std::size_t outer_size = path_.size();
        if (depth > deepest_nesting || !spend(path_.append(key).size() + 1)) return false;
        if (line.skip('{')) {
            path_.push_back('.');
            if (!skip_token(line, '}') && !read_members(line, depth)) return false;
        } else if (line.skip('[') && !skip_token(line, ']')) {
            do {
                if (!read_field(line, {}, depth)) return false;
            } while (skip_token(line, ','));
            if (!line.skip(']')) return false;
        }
        path_.resize(outer_size);
        return true;
    }

    // The value is empty for null.
    [[gnu::always_inline]] bool read_scalar(Scanner& line, std::string_view& value) {
        if (line.skip('"')) return read_quoted(line, value_scratch_, value);
        if (line.skip("null")) return true;
        const Scanner start = line;
        if (!line.skip("true") && !line.skip("false") && !skip_number(line)) return false;
        value = line.since(start);
        return true;
    }

    [[gnu::always_inline]] static bool skip_number(Scanner& line) {
        line.skip('-');
        if (!line.skip('0') && !line.skip_digits()) return false;
        if (line.skip('.') && !line.skip_digits()) return false;
        if (!line.skip('e') && !line.skip('E')) return true;
        if (!line.skip('+')) line.skip('-');
        return line.skip_digits();
    }

    bool spend(std::size_t bytes) {
        if (bytes > room_) return false;
        room_ -= bytes;
        return true;
    }

    const std::size_t flattened_limit_;
    Record* items_ = nullptr;
    // How many more bytes the line may flatten to.
    std::size_t room_ = 0;
    // The keys around the current value: "user." in an object, and "user.tags" in an array.
    std::string path_;
    // Those of the keys read so far in each open object.
    std::vector<std::size_t> key_hashes_;
    std::string key_scratch_;
    std::string value_scratch_;
};

}  // namespace

std::unique_ptr<LineParser> json_parser(const LineOptions& options) {
    return std::make_unique<JsonParser>(options.flattened_limit);
}

}  // namespace parasol
