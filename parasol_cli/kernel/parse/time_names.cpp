#include "parse/time_names.hpp"

#include <algorithm>
#include <array>

#include "parse/time_stamp.hpp"

namespace parasol {
namespace {

constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                  "may",       "june",     "july",     "august",
                                                  "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                   "friday", "saturday", "sunday"};

struct Named {
    std::string_view name;
    int value;
};

// journalctl and date follow the locale. These are from Western Europe's languages.
constexpr Named other_months[] = {
    {"janv", 1}, {"ene", 1},  {"gen", 1},  {"févr", 2},  {"fev", 2},  {"mär", 3},  {"mrz", 3},
    {"mars", 3}, {"mrt", 3},  {"avr", 4},  {"avril", 4}, {"abr", 4},  {"mai", 5},  {"mag", 5},
    {"mei", 5},  {"maj", 5},  {"juin", 6}, {"giu", 6},   {"juil", 7}, {"lug", 7},  {"août", 8},
    {"ago", 8},  {"sept", 9}, {"set", 9},  {"okt", 10},  {"ott", 10}, {"out", 10}, {"dez", 12},
    {"déc", 12}, {"dic", 12}, {"des", 12},
};

// Minutes east of UTC.
constexpr Named zones[] = {
    {"UTC", 0},     {"GMT", 0},     {"UT", 0},     {"WET", 0},    {"WEST", 60},   {"CET", 60},
    {"CEST", 120},  {"MET", 60},    {"MEST", 120}, {"MEZ", 60},   {"MESZ", 120},  {"EET", 120},
    {"EEST", 180},  {"MSK", 180},   {"TRT", 180},  {"IDT", 180},  {"WAT", 60},    {"CAT", 120},
    {"SAST", 120},  {"EAT", 180},   {"PKT", 300},  {"NPT", 345},  {"ICT", 420},   {"WIB", 420},
    {"WITA", 480},  {"WIT", 540},   {"HKT", 480},  {"SGT", 480},  {"MYT", 480},   {"PHT", 480},
    {"JST", 540},   {"KST", 540},   {"AWST", 480}, {"ACST", 570}, {"ACDT", 630},  {"AEST", 600},
    {"AEDT", 660},  {"NZST", 720},  {"NZDT", 780}, {"NST", -210}, {"NDT", -150},  {"ADT", -180},
    {"EST", -300},  {"EDT", -240},  {"MST", -420}, {"MDT", -360}, {"PDT", -420},  {"AKST", -540},
    {"AKDT", -480}, {"HST", -600},  {"HDT", -540}, {"BRT", -180}, {"BRST", -120}, {"ART", -180},
    {"CLT", -240},  {"CLST", -180}, {"COT", -300}, {"PET", -300}, {"UYT", -180},  {"VET", -240},
};

constexpr std::string_view ambiguous_zones[] = {"CST", "CDT", "PST", "IST", "BST",
                                                "AST", "GST", "SST", "AMT", "ECT"};

// From 1, or 0. A name may be cut to its first three letters.
int place_among(std::span<const std::string_view> names, std::string_view word) {
    if (word.size() < 3) return 0;
    for (std::size_t place = 0; place < names.size(); ++place) {
        const std::string_view name = word.size() == 3 ? names[place].substr(0, 3) : names[place];
        if ((word[0] | 0x20) == name[0] && equal_in_any_case(word, name)) return place + 1;
    }
    return 0;
}

}  // namespace

bool equal_in_any_case(std::string_view a, std::string_view b) {
    return std::ranges::equal(
        a, b, [](char x, char y) { return x == y || (is_letter(x) && (x ^ y) == 0x20); });
}

std::string_view leading_name(std::string_view text) {
    const auto belongs = [](char byte) { return is_letter(byte) || (byte & 0x80); };
    return {text.begin(), std::ranges::find_if_not(text, belongs)};
}

int english_month_named(std::string_view word) { return place_among(months, word); }

int month_named(std::string_view word) {
    if (word.size() < 3 || word.size() > months[8].size()) return 0;
    if (const int month = english_month_named(word)) return month;
    for (const auto& [name, month] : other_months) {
        if (equal_in_any_case(word, name)) return month;
    }
    return 0;
}

bool is_weekday(std::string_view word) { return place_among(weekdays, word) > 0; }

int zone_named(std::string_view word) {
    for (const auto& [name, minutes] : zones) {
        if (word == name) return utc_zone + minutes / 15;
    }
    const auto place = std::ranges::find(ambiguous_zones, word) - ambiguous_zones;
    return place < std::ssize(ambiguous_zones) ? first_ambiguous_zone + place : no_zone;
}

std::span<const std::string_view> ambiguous_zone_names() { return ambiguous_zones; }

}  // namespace parasol
