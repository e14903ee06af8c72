#include "events/named_fields.hpp"

#include "events/header.hpp"
#include "events/requests.hpp"

namespace parasol::events {
namespace {

enum Field {
    message,
    level,
    priority,
    logger,
    caller,
    file,
    line_number,
    id,
    stream,
    trace,
    error,
    exception,
    method,
    target,
    request,
    status,
    field_count,
};

// Where a record has several names of one row, the first one wins. Dots lead into JSON's objects.
const WordTable<Field> names{
    {message,
     "record.message jsonPayload.message fields.message @mt MessageTemplate message msg "
     "@m @message short_message textPayload logMessage log_message log body event text content"},
    {level,
     "record.error_severity record.level.name level_name levelname level log.level severity "
     "severity_text SeverityText error_severity lvl loglevel log_level @l @level s at"},
    {priority, "priority"},
    {logger,
     "logger logger_name loggerName log.logger SourceContext category record.name component "
     "c target name module @module channel SYSLOG_IDENTIFIER"},
    {caller, "caller source"},
    {file, "source.file log.origin.file.name filename pathname file"},
    {line_number, "source.line log.origin.file.line lineno line_number line"},
    {id, "id"},
    {stream, "_SYSTEMD_UNIT kubernetes.pod_name container_name"},
    {trace,
     "stack_trace stacktrace error.stack_trace exception.stacktrace err.stack error.stack "
     "stack exc_info traceback exception @x throwable"},
    {error, "error err error.message err.message exception.message thrown.message"},
    {exception, "error.type error.kind err.type exception.type exception.class thrown.name"},
    {method,
     "method http.method http.request.method request.method req.method request_method "
     "http_method httpMethod RequestMethod httpRequest.requestMethod verb cs-method "
     "ClientRequestMethod"},
    {target,
     "path uri request_uri url.path http.path http.target request.uri request.path req.url "
     "RequestPath request_path httpRequest.requestUrl http.url request.url url cs-uri-stem "
     "ClientRequestURI route endpoint"},
    {request, "request"},
    {status,
     "status status_code statusCode http.status_code http.response.status_code http.status "
     "res.statusCode response.status response_code http_status DownstreamStatus "
     "httpRequest.status sc-status EdgeResponseStatus code"},
};

Level level_of_value(Text value) {
    if (!is_number(value)) {
        // Go writes "WARN+2", and MongoDB "D1".
        const Text word = leading(value, is_alpha);
        if (word.size() == 1) return level_of_letter(word[0]);
        return level_of_word(word).value_or(Level::none);
    }
    if (value.size() == 1) return level_of_priority(value);
    // Node's loggers count from 10 for trace to 60 for fatal.
    return value.size() == 2 ? Level(std::min(value[0] - '0', 6)) : Level::none;
}

// The value of each field that the record has.
struct Found {
    std::array<Text, field_count> values, keys;

    Found(const Record& record, Text message_name) {
        std::array<std::size_t, field_count> ranks;
        ranks.fill(SIZE_MAX);
        for (std::size_t place = 0; place < record.size(); ++place) {
            const Text item = record[place];
            const Text key = item.substr(0, item.find('='));
            if (key.size() == item.size()) continue;
            const WordTable<Field>::Entry users{message, 0};
            const bool is_users = !message_name.empty() && is_same_word(key, message_name);
            const auto* entry = is_users ? &users : names.find(key);
            if (!entry || entry->rank + !is_users >= ranks[entry->meaning]) continue;
            ranks[entry->meaning] = entry->rank + !is_users;
            keys[entry->meaning] = key;
            values[entry->meaning] = item.substr(key.size() + 1);
        }
    }
};

void read_source(const Found& found, LogLine& line) {
    const auto& values = found.values;
    const Text before = line.source;
    // "file" and "line" may as well be what the message speaks of, and "source" an address.
    for (const Text name : {values[file], values[caller]}) {
        if (!is_code_file(name.substr(0, name.rfind(':')))) continue;
        line.file = name;
        if (is_number(values[line_number])) line.line_number = values[line_number];
        note_source(name, line);
    }
    // MongoDB numbers its statements. Elsewhere an id is that of a request or a thing.
    if (found.keys[level] == "s") line.line_number = values[id];
    // Beside a caller, "name" and the like tell what the message is about.
    const bool is_sure = has(found.keys[logger], "ogger") || line.source == before;
    if (!values[logger].empty() && is_sure && !has(values[logger], ' '))
        line.source = values[logger];
    if (!values[stream].empty()) line.stream = values[stream];
}

void read_request(const Found& found, LogLine& line) {
    Request parts{found.values[method], found.values[target], found.values[status]};
    if (Text whole = found.values[request]; is_method(first_word(whole))) {
        parts.method = take_word(whole);
        parts.target = take_word(whole);
    }
    if (!is_method(parts.method)) parts.method = {};
    if (!is_status(parts.status)) parts.status = {};
    if (!is_target(parts.target)) parts.target = {};
    // Any one of them by itself may be something else.
    parts.is_guess = !parts.method.empty() + !parts.target.empty() + !parts.status.empty() < 2;
    if (!parts.is_guess || is_usual_status(parts.status)) line.request = parts;
}

}  // namespace

bool restates_event(Text name) {
    const auto* entry = names.find(name);
    constexpr Field restating[] = {message,   level,  priority, trace,
                                   exception, method, request,  status};
    return entry && std::ranges::count(restating, entry->meaning);
}

std::optional<Text> read_named_fields(const Record& record, Text message_name, LogLine& line) {
    const Found found(record, message_name);
    const auto& values = found.values;
    Level own = level_of_value(values[level]);
    if (own == Level::none && !is_number(values[status])) own = level_of_value(values[status]);
    if (own != Level::none && (!values[level].empty() || !values[message].empty())) {
        line.level = own;
        line.has_level_field = true;
    }
    if (values[priority].size() == 1 && is_number(values[priority]))
        line.wrapper_level = level_of_priority(values[priority]);
    read_source(found, line);
    read_request(found, line);
    if (!values[trace].empty() || has(values[error], '\n'))
        line.trace = values[trace].empty() ? values[error] : values[trace];
    if (!values[exception].empty()) line.exception = first_word(values[exception]);
    if (!values[message].empty()) return values[message];
    line.is_request = !line.request.status.empty() && !line.request.is_guess;
    if (!line.is_request && line.has_level() && !values[error].empty()) return values[error];
    return std::nullopt;
}

}  // namespace parasol::events
