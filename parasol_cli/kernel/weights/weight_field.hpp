// Finds a record's weight among its fields.
#pragma once

#include "parse/record.hpp"
#include "recipe/field_roles.hpp"
#include "weights/parsing.hpp"

namespace parasol {

// 0 for a record that is to be left out. If that is because it is malformed, the block is told.
inline Count weight_of(const Record& record, FieldRoles& roles, std::string_view line,
                       Block& block) {
    std::string_view text;
    std::size_t values = 0;
    for (std::size_t place = 0; place < record.size(); ++place) {
        const FieldRole& role = roles.of(record[place], place);
        if (!role.is_weight) continue;
        text = role.value_of(record[place]);
        ++values;
    }
    if (values != 1) {
        block.refuse(line, values ? "has several values" : "is missing");
        return 0;
    }
    const auto weight = parse_weight(text);
    if (!weight) block.refuse(line, why_no_weight(text));
    return weight.value_or(0);
}

}  // namespace parasol
