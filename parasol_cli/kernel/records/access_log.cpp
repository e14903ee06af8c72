// Reads a line of an Apache or nginx access log, in the common or the combined format:
//   [host] client ident user [time] "request" status bytes ["referrer" "agent"]
#include "records/line_parser.hpp"
#include "records/log_prefix.hpp"

namespace parasol {
namespace {

// The fields of a line. Those that it lacks are empty.
struct Access {
    std::string_view host, client, ident, user, time;
    // `request` is for one that is not well-formed, and so has no method, path or protocol.
    std::string_view method, path, protocol, request;
    std::string_view status, bytes, referrer, agent;
};

// Printable ASCII, since Python takes some other characters for spaces.
std::string_view take_plain_word(Scanner& line) {
    return line.take_until(
        [](auto byte) { return (byte <= ' ') | (byte > '~') | (byte == '[') | (byte == '"'); });
}

// Behind proxies the client is a list, "a, b". `line` is after its first address and a space.
bool read_other_addresses(Scanner& line, std::string_view& client) {
    for (std::string_view address = client; address.ends_with(',');) {
        if (address.size() == 1) return false;
        address = take_plain_word(line);
        if (address.empty() || address == "-" || !line.skip(' ')) return false;
        client = {client.data(), address.data() + address.size()};
    }
    return true;
}

bool read_word(Scanner& line, std::string_view& word) {
    word = take_plain_word(line);
    return !word.empty() && line.skip(' ');
}

bool read_client(Scanner& line, std::string_view& client) {
    return read_word(line, client) && read_other_addresses(line, client);
}

// All that comes before the time.
bool read_parties(Scanner& line, Access& access) {
    const Scanner start = line;
    const auto read_from_client = [&] {
        return read_client(line, access.client) && read_word(line, access.ident) &&
               read_word(line, access.user) && line.skip('[');
    };
    if (read_from_client()) return true;
    line = start;
    if (!read_word(line, access.host) || !read_from_client()) return false;
    const std::string_view address = access.client.substr(0, access.client.find(' '));
    return access.host.find(',') == access.host.npos && !access.host.ends_with(':') &&
           !access.host.ends_with('|') && address.find_first_of(".:") != address.npos;
}

// Up to a quote, or a space if `is_word`, that no backslash escapes. Escapes stay as they are.
template <bool is_word>
std::string_view take_escaped(Scanner& line) {
    const Scanner start = line;
    while (true) {
        line.take_until([](auto byte) {
            return (byte == '"') | (byte == '\\') | (byte == (is_word ? ' ' : '"'));
        });
        if (line.peek() != '\\' || line.rest().size() < 2) return line.since(start);
        line.advance(2);
    }
}

bool read_quoted_field(Scanner& line, std::string_view& field) {
    field = take_escaped<false>(line);
    return line.skip('"');
}

bool read_request(Scanner& line, Access& access) {
    const Scanner start = line;
    access.method = line.take_while([](char byte) { return byte >= 'A' && byte <= 'Z'; });
    if (!access.method.empty() && line.skip(' ')) {
        access.path = take_escaped<true>(line);
        if (line.skip(' ')) access.protocol = take_escaped<true>(line);
        if (line.skip('"')) return true;
    }
    access.method = access.path = access.protocol = {};
    return read_quoted_field(line = start, access.request);
}

bool read_response(Scanner& line, Access& access) {
    access.status = line.take_while(Scanner::is_digit);
    if (access.status.size() != 3 || !line.skip(' ')) return false;
    access.bytes = line.take_while(Scanner::is_digit);
    return !access.bytes.empty() || line.skip('-');
}

// After the known fields a server may log more; but a quote that is cut short is an error.
bool read_rest(Scanner& line, Access& access) {
    if (line.at_end()) return true;
    if (!line.skip(' ')) return false;
    if (!line.skip('"')) return line.rest().find('"') == std::string_view::npos;
    return read_quoted_field(line, access.referrer) && line.skip(" \"") &&
           read_quoted_field(line, access.agent) && (line.at_end() || line.peek() == ' ');
}

bool read_access(Scanner& line, Access& access) {
    if (!read_parties(line, access)) return false;
    access.time = line.take_before(']');
    return !access.time.empty() && line.skip("] \"") && read_request(line, access) &&
           line.skip(' ') && read_response(line, access) && read_rest(line, access);
}

// The first address of a client, without its port. This one has no brackets.
std::string_view without_port(std::string_view client) {
    const std::string_view address = client.substr(0, client.find(", "));
    const std::size_t colon = address.rfind(':');
    if (colon == address.npos) return address;
    const std::string_view before = address.substr(0, colon), port = address.substr(colon + 1);
    // The last group of a bare IPv6 address is no port.
    const bool is_ipv6 = before.find(':') != before.npos && before.find('.') == before.npos;
    const bool is_port = !port.empty() && std::ranges::all_of(port, Scanner::is_digit);
    return is_port && !is_ipv6 ? before : address;
}

// Whether the line starts like "192.0.2.1 - ", as most do and no prefix does.
bool starts_with_client(Scanner line) {
    line.take_until([](auto byte) { return (byte < '.') | (byte > '9'); });
    return line.skip(" - ");
}

class AccessLogParser : public LineParser {
public:
    explicit AccessLogParser(const LineOptions& options) : options_(options) {}

    bool parse(Scanner line, Record& items) override {
        if (!starts_with_client(line)) line.advance(log_prefix_size(line.rest()));
        Access access;
        if (!read_access(line, access)) return false;
        const auto add = [&](std::string_view prefix, std::string_view value) {
            if (!value.empty() && value != "-") items.add(prefix, value);
        };
        add("host=", access.host);
        add("client=", access.client);
        add("ident=", access.ident);
        add("user=", access.user);
        add("time=", access.time);
        add("method=", access.method);
        add("path=", access.path);
        add("protocol=", access.protocol);
        add("request=", access.request);
        add("status=", access.status);
        add("bytes=", access.bytes);
        add("referrer=", access.referrer);
        add("agent=", access.agent);
        if (options_.with_route) add("route=", access.path.substr(0, access.path.find('?')));
        if (options_.with_ip) add("ip=", without_port(access.client));
        return true;
    }

private:
    const LineOptions options_;
};

}  // namespace

std::unique_ptr<LineParser> access_log_parser(const LineOptions& options) {
    return std::make_unique<AccessLogParser>(options);
}

}  // namespace parasol
