// Reads a line of key=value pairs.
#include "records/line_parser.hpp"
#include "records/quoted.hpp"

namespace parasol {
namespace {

class LogfmtParser : public LineParser {
public:
    bool parse(Scanner line, Record& items) override {
        bool has_pair = false;
        while (skip_separators(line)) {
            const Scanner start = line;
            const std::string_view key = line.take_until(
                [](auto byte) { return (byte <= ' ') | (byte == '=') | (byte == '"'); });
            if (key.empty()) return false;
            if (!line.skip('=')) {
                items.add({}, key);
                continue;
            }
            has_pair = true;
            if (line.skip('"')) {
                std::string_view value;
                if (!read_quoted(line, scratch_, value)) return false;
                if (!value.empty()) items.add_field(key, value);
            } else if (!line.take_until([](auto byte) { return byte <= ' '; }).empty()) {
                items.add({}, line.since(start));
            }
        }
        return has_pair;
    }

private:
    // Returns whether anything follows them.
    static bool skip_separators(Scanner& line) {
        line.take_while([](unsigned char byte) { return byte <= ' '; });
        return !line.at_end();
    }

    std::string scratch_;
};

}  // namespace

std::unique_ptr<LineParser> logfmt_parser(const LineOptions&) {
    return std::make_unique<LogfmtParser>();
}

}  // namespace parasol
