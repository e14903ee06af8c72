#include "parse/time_forms.hpp"

#include <array>

#include "parse/time_cursor.hpp"

namespace parasol {
namespace {

using enum Trust;

// Every example is 21 March 2026 at 14:05:07 in UTC, as far as it says, and the tests run them all.
// Any form may have a weekday before it, and a fraction, AM or PM and a zone after its clock.
// Before %X or %T, a space stands for any usual gap, such as "T", ", " or " - ".
constexpr TimeForm forms[] = {
    // The year first.
    {"%F %X", "2026-03-21T15:05:07.123+01:00"},     // ISO 8601, and most programs
    {"%F %H.%M.%S", "2026-03-21 14.05.07"},         // Finnish and Italian Windows
    {"%F-%H.%M.%S", "2026-03-21-14.05.07.123456"},  // Db2, Blue Gene
    {"%F-%H-%M-%S", "2026-03-21-14-05-07"},         // Zeek's banner
    {"%F_%H-%M-%S", "2026-03-21_14-05-07"},         // scripts
    {"%FT%H-%M-%S", "2026-03-21T14-05-07Z"},
    {"%F time=%X", "2026-03-21 time=14:05:07", fallback},  // FortiGate, Sophos
    {"%Y/%m/%d %X", "2026/03/21 - 14:05:07"},              // Go, nginx, Gin, RocksDB, Palo Alto
    {"%Y.%m.%d %X", "2026.03.21 14:05:07.123456"},         // ClickHouse, SonarQube
    {"%Y.%m.%d-%H.%M.%S", "2026.03.21-14.05.07:123"},      // Unreal Engine
    {"%Y:%m:%d %X", "2026:03:21-14:05:07"},                // Sophos UTM, Exif
    {"%Y-%b-%d %X", "2026-Mar-21 14:05:07.123456"},        // Boost.Log
    {"%Y/%b/%d %X", "2026/Mar/21 14:05:07"},
    {"%Y %b %d %X", "2026 Mar 21 14:05:07 UTC"},  // Cisco NX-OS, OSSEC
    {"%Y年%m月%d日 %X", "2026年3月21日 23:05:07 JST"},
    {"%Y%m%d %X", "20260321-14:5:7:123"},   // glog, FIX, Android apps
    {"%Y%m%dT%H%M%S", "20260321T140507Z"},  // ISO 8601's basic form
    {"%Y%m%d-%H%M%S", "20260321-140507"},   // scripts
    {"%Y%m%d_%H%M%S", "20260321_140507"},
    {"%Y%m%d:%H%M%S", "20260321:140507.123"},  // Zabbix
    {"%y%m%d %T", "260321 14:05:07"},          // MySQL 5, CockroachDB
    // A month's name.
    {"%b %d %T", "Mar 21 14:05:07"},                       // syslog
    {"%b %d %T %Y", "Sat Mar 21 03:05:07 PM CET 2026"},    // ctime, date, Apache's error log
    {"%b %d %Y %X", "Sat Mar 21 2026 15:05:07 GMT+0100"},  // Cisco ASA, CEF, JavaScript
    {"%b %d, %Y %X", "March 21st, 2026 2:05:07 PM"},       // java.util.logging, WebLogic
    {"%b-%d %T", "Mar-21 14:05:07.123"},                   // Nextflow
    {"%b-%d-%Y %X", "Mar-21-2026 14:05:07"},
    {"%b-%d-%y %X", "Mar-21-26 14:05:07"},
    {"%b/%d %T", "mar/21 14:05:07"},  // MikroTik
    {"%b/%d/%Y %X", "mar/21/2026 14:05:07"},
    {"%b/%d/%y %X", "Mar/21/26 14:05:07"},
    {"%d %b, %Y %X", "21 March, 2026 14:05:07"},
    {"%d/%b/%Y %X", "21/Mar/2026:09:05:07 -0500"},          // access logs, HAProxy, Django
    {"%d/%b/%y %X", "21/Mar/26 2:05:07 PM"},                // Jira
    {"%d-%b-%Y %X", "21-Mar-2026 14:05:07.123"},            // Tomcat, BIND, PHP, Erlang
    {"%d-%b-%y %X", "Saturday, 21-Mar-26 14:05:07 GMT"},    // RFC 850
    {"%d-%b-%y %H.%M.%S", "21-MAR-26 02.05.07.123456 PM"},  // Oracle
    {"%d %b %Y %X", "Sat, 21 Mar 2026 15:05:07 +0100"},     // RFC 2822, HTTP, Redis, log4j
    {"%d %b %y %X", "21 Mar 26 14:05:07 UTC", rival},       // RFC 822
    {"%d %b %T", "21 Mar 14:05:07.123"},                    // Redis 3, ntpd, Node.js
    {"%d %b %T %Y", "Sat 21 Mar 14:05:07 GMT 2026"},        // date in Britain
    {"%d. %b %Y %X", "21. Mär 2026 15:05:07 MEZ"},          // date in Germany
    {"%d%b%Y %X", "21Mar2026 14:05:07.123"},                // SAS, Minecraft Forge
    // The clock first.
    {"%T %a %b %d %Y", "14:05:07.123 UTC Sat Mar 21 2026"},  // Cisco IOS
    {"%T %F", "14:05:07 2026-03-21"},
    // Numbers that can be read in several orders.
    {"%m/%d/%Y %X", "3/21/2026, 2:05:07 PM", rival},  // Windows, .NET, Suricata
    {"%d/%m/%Y %X", "21/03/2026 14:05:07", rival},
    {"%m-%d-%Y %X", "03-21-2026 14:05:07.123 +0000", rival},  // Splunk
    {"%d-%m-%Y %X", "21-03-2026 14:05:07", rival},
    {"%m.%d.%Y %X", "03.21.2026 14:05:07", rival},
    {"%d.%m.%Y %X", "21.03.2026 14:05:07", likelier},
    {"%m/%d/%y %X", "3/21/26 9:05:07:123 EST", rival},  // WebSphere, Windows DHCP
    {"%d/%m/%y %X", "21/03/26 14:05:07", rival},
    {"%y/%m/%d %X", "26/03/21 14:05:07", rival},  // Spark, Hadoop
    {"%m-%d-%y %X", "03-21-26 14:05:07", rival},
    {"%d-%m-%y %X", "21-03-26 14:05:07", rival},
    {"%y-%m-%d %X", "26-03-21 14:05:07", rival},
    {"%d.%m.%y %X", "21.03.26 14:05:07", likelier},
    {"%y.%m.%d %X", "26.03.21 14:05:07", rival},
    {"%T %m/%d/%Y", "14:05:07.12 03/21/2026", rival},
    {"%T %d/%m/%Y", "14:05:07 21/03/2026", rival},
    {"%T %d.%m.%Y", "14:05:07 21.03.2026"},
    {"%m/%d %T", "03/21-14:05:07.123456", rival},  // Snort
    {"%d/%m %T", "21/03 14:05:07", rival},
    {"%m.%d %T", "03.21 14:05:07", rival},  // Proxifier
    {"%d.%m %T", "21.03 14:05:07", rival},
    {"%m-%d %T", "03-21 14:05:07.123"},     // Android's logcat, Geth
    {"%m%d %T", "0321 14:05:07.123456"},    // klog and glog, after the level
    {"%m%d/%H%M%S", "0321/140507.123456"},  // Chromium
    // Nothing but digits.
    {"%s", "1774101907.123", number},            // Squid, Nagios, auditd, Zeek
    {"%s", "1.774101907123e+09", number},        // zap
    {"%Y%m%d%H%M%S", "20260321140507", number},  // LDAP, HL7
    {"%Y%m%d %H%M%S", "20260321 140507", number},
    {"%y%m%d %H%M%S", "260321 140507", number},  // HDFS
    // A day alone.
    {"%F", "2026-03-21", day},
    {"%Y/%m/%d", "2026/03/21", day},
    {"%m/%d/%Y", "3/21/2026", day},
    {"%d/%m/%Y", "21/03/2026", day},
    {"%d.%m.%Y", "21.03.2026", day},
    {"%d-%m-%Y", "21-03-2026", day},
    {"%m-%d-%Y", "03-21-2026", day},
    {"%d-%b-%Y", "21-Mar-2026", day},
    {"%d %b %Y", "21 March 2026", day},
    {"%b %d, %Y", "Mar 21, 2026", day},
};

std::string_view after_weekday(std::string_view text) {
    if (text.empty() || !is_letter(text[0])) return text;
    const std::string_view name = leading_name(text);
    if (!is_weekday(name)) return text;
    return text.substr(std::min(text.find_first_not_of(", ", name.size()), text.size()));
}

// Sorts texts by their start, so that only the few forms whose examples start alike are tried:
// a month's name, or so many digits and then a certain byte. 0 is for texts that are no stamp.
constexpr std::size_t openings = 5 * 256;
std::size_t opening_of(std::string_view text) {
    const std::size_t digits = leading_digits(text);
    if (digits == 0) return month_named(leading_name(text)) ? 1 : 0;
    if (digits >= 10) return 2;
    if (digits == text.size() || (digits > 2 && digits % 2)) return 0;
    // Forms such as "%Y%m%d %X" allow many gaps, so what follows their digits says nothing.
    const char next = digits > 4 ? ' ' : is_letter(text[digits]) ? 'a' : text[digits];
    return (digits + 1) / 2 * 256 + static_cast<unsigned char>(next == '\t' ? ' ' : next);
}

struct Index {
    std::vector<TimeFormat> formats;
    std::array<std::vector<std::uint8_t>, openings> by_opening;

    Index() {
        for (const TimeForm& form : forms) {
            by_opening[opening_of(after_weekday(form.example))].push_back(formats.size());
            formats.emplace_back(form.format, TimeFormat::Dialect::table);
        }
    }
};

const Index& index() {
    static const Index built;
    return built;
}

template <typename Visit>
void for_each_match(std::string_view text, Visit visit) {
    const Index& all = index();
    for (const std::size_t form : all.by_opening[opening_of(after_weekday(text))]) {
        const auto match = match_stamp(all.formats[form], text, all_extras);
        if (match) visit(FormMatch{*match, form});
    }
}

}  // namespace

std::span<const TimeForm> time_forms() { return forms; }

std::optional<TimeFormat::Match> match_stamp(const TimeFormat& format, std::string_view text,
                                             Extras allowed) {
    if (format.is_given()) return format.match(text, allowed);
    const std::string_view date = format.is_number() ? text : after_weekday(text);
    auto match = format.match(date, allowed);
    if (!match) return match;
    match->size += text.size() - date.size();
    const bool is_in_word = match->size < text.size() && is_letter(text[match->size]);
    return format.is_number() && is_in_word ? std::nullopt : match;
}

std::optional<TimeFormat::Match> sure_match(std::string_view text) {
    std::optional<TimeFormat::Match> longest;
    for_each_match(text, [&](const FormMatch& match) {
        const bool is_sure = forms[match.form].trust == sure || forms[match.form].format == "%s";
        if (is_sure && (!longest || match.size > longest->size)) longest = match;
    });
    return longest;
}

void match_forms(std::string_view text, std::vector<FormMatch>& matches) {
    for_each_match(text, [&](const FormMatch& match) { matches.push_back(match); });
}

std::size_t stamp_length_at(std::string_view text, std::size_t place) {
    std::size_t longest = 0;
    for_each_match(text.substr(std::min(place, text.size())), [&](const FormMatch& match) {
        const TimeForm& form = forms[match.form];
        if (form.trust != day && form.format != "%s") longest = std::max(longest, match.size);
    });
    return longest;
}

}  // namespace parasol
