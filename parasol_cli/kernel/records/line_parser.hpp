// The kernel's parsers of single lines: JSON, logfmt and access logs.
//
// Each has a twin in readers/formats/records/, which defines the format. A parser here gives the
// same items as its twin, or else declines the line, which the twin then reads or calls malformed.
#pragma once

#include "parse/record.hpp"
#include "records/scanner.hpp"

namespace parasol {

class LineParser {
public:
    virtual ~LineParser() = default;
    // Adds the items of a trimmed line. Returns false to decline it, perhaps after adding some.
    virtual bool parse(Scanner line, Record& items) = 0;
};

struct LineOptions {
    // The most bytes that one JSON record may flatten to.
    std::size_t flattened_limit;
    // Whether an access log gives these two fields.
    bool with_route;
    bool with_ip;
};

std::unique_ptr<LineParser> json_parser(const LineOptions& options);
std::unique_ptr<LineParser> logfmt_parser(const LineOptions& options);
std::unique_ptr<LineParser> access_log_parser(const LineOptions& options);

}  // namespace parasol
