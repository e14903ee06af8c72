#include "recipe/field_roles.hpp"

namespace parasol {

FieldRoles::FieldRoles(const Recipe& recipe) : recipe_(recipe) {
    const auto consider = [&](std::string_view name) {
        if (name.find('=') != name.npos) names_with_equals_.push_back(name);
    };
    for (const Recipe::Column& column : recipe.columns) consider(column.name);
    if (recipe.message) consider(*recipe.message);
    if (recipe.weight) consider(*recipe.weight);
}

const FieldRole& FieldRoles::look_up(std::string_view item) {
    const std::string_view prefix = prefix_of(item);
    const Item number = prefixes_.intern(prefix);
    if (number == roles_.size()) roles_.push_back(work_out(prefix));
    return roles_[number];
}

std::string_view FieldRoles::prefix_of(std::string_view item) const {
    for (const std::string_view name : names_with_equals_) {
        const std::string_view start = item.substr(0, name.size() + 1);
        if (start.ends_with('=') && folded(start.substr(0, name.size())) == name) return start;
    }
    const std::size_t equals = item.find('=');
    return equals == item.npos ? item : item.substr(0, equals + 1);
}

FieldRole FieldRoles::work_out(std::string_view prefix) const {
    const bool has_value = prefix.ends_with('=');
    const bool is_hidden = recipe_.parser_picks_items && prefix.starts_with('\0');
    const std::string_view name = prefix.substr(is_hidden, prefix.size() - has_value - is_hidden);
    const std::string field = folded(name);
    FieldRole role;
    role.prefix = prefix;
    if (recipe_.parser_picks_items) {
        role.is_item = !is_hidden;
    } else if (recipe_.columns.empty()) {
        role.is_item = !recipe_.message && std::ranges::count(recipe_.optional_fields, field) == 0;
    } else {
        pick_column(role, name);
    }
    for (const std::string_view around : names_around(field))
        role.is_message |= around == recipe_.message;
    if (role.is_message) note_present(*recipe_.message);
    role.is_weight = field == recipe_.weight;
    for (std::size_t place = 0; place < recipe_.conditions.size(); ++place) {
        if (recipe_.conditions[place].field == field) role.conditions.push_back(place);
    }
    if (!role.conditions.empty()) note_present(field);
    if (has_value) {
        Findings& findings = recipe_.findings;
        const std::lock_guard lock(recipe_.findings_mutex);
        if (findings.names.size() < Findings::most_names) findings.names.emplace(name);
    }
    return role;
}

void FieldRoles::pick_column(FieldRole& role, std::string_view name) const {
    for (const std::string_view around : names_around(name)) {
        const auto column =
            std::ranges::find(recipe_.columns, folded(around), &Recipe::Column::name);
        if (column == recipe_.columns.end()) continue;
        role.is_item = true;
        if (column->spelling != around)
            role.new_prefix = column->spelling + role.prefix.substr(around.size());
        return note_present(column->name);
    }
}

std::vector<std::string_view> FieldRoles::names_around(std::string_view name) const {
    std::vector names{name};
    for (std::size_t dot; recipe_.names_nest && (dot = names.back().rfind('.')) != name.npos;)
        names.push_back(name.substr(0, dot));
    return names;
}

std::string FieldRoles::folded(std::string_view name) const {
    std::string result(name);
    for (char& byte : result) {
        if (byte & 0x80) return recipe_.fold_case(name);
        if (byte >= 'A' && byte <= 'Z') byte += 'a' - 'A';
    }
    return result;
}

void FieldRoles::note_present(const std::string& field) const {
    const std::lock_guard lock(recipe_.findings_mutex);
    recipe_.findings.present.insert(field);
}

}  // namespace parasol
