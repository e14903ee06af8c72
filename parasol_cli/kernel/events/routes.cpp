#include "events/routes.hpp"

#include "events/word_table.hpp"

namespace parasol::events {
namespace {

constexpr Text mask = "<*>";
constexpr std::size_t most_segments = 5;
constexpr std::size_t longest_segment = 32;

// A site has any number of such files, and one is as good as another.
const WordTable<bool> assets{
    {true, "png jpg jpeg gif svg webp avif css js map woff woff2 ttf eot mp4 pdf"}};

bool is_variable(Text segment) {
    if (segment.size() > longest_segment || std::ranges::count(segment, '-') > 2) return true;
    const auto fits = [](char byte) { return is_in_name(byte) || byte == '-'; };
    if (!std::ranges::all_of(segment, fits)) return true;
    // "v2" and "oauth2" are names.
    const std::size_t letters = leading(segment, is_lower).size();
    if (letters > 0 && letters + 1 == segment.size()) return false;
    return std::ranges::any_of(segment, is_numeral);
}

}  // namespace

void write_route(Text target, std::string& route) {
    route.clear();
    if (target.empty()) return;
    target = leading(target, [](char byte) { return byte != '?' && byte != '#' && byte != ';'; });
    if (!target.starts_with('/')) {
        const std::size_t path = target.find('/', target.find("//") + 2);
        target = path == target.npos ? "/" : target.substr(path);
    }
    for (std::size_t segments = 0; !target.empty(); ++segments) {
        const Text segment = target.substr(1, target.find('/', 1) - 1);
        target.remove_prefix(1 + segment.size());
        route.push_back('/');
        if (segments == most_segments && !segment.empty()) return void(route.append(mask));
        const std::size_t dot = segment.rfind('.');
        if (dot != segment.npos && assets.find(segment.substr(dot + 1))) {
            route.append(mask).append(segment.substr(dot));
        } else {
            route.append(is_variable(segment) ? mask : segment);
        }
        if (segments == most_segments) return;
    }
}

}  // namespace parasol::events
