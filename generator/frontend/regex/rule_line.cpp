#include "frontend/regex/rule_line.hpp"

#include <fmt/format.h>

#include "automaton/rule_set.hpp"
#include "frontend/regex/rxp.hpp"
#include "frontend/regex/syntax/modes.hpp"
#include "frontend/regex/syntax/refusal.hpp"
#include "support/printable.hpp"
#include "support/text/lines.hpp"

namespace weft::regex {
namespace {

std::uint32_t column_in(std::string_view line, std::string_view part) {
    return static_cast<std::uint32_t>(part.data() - line.data() + 1);
}

[[noreturn]] void refuse_flag(const LineParts& parts, std::string_view letters, std::size_t index,
                              std::uint32_t column) {
    const std::string letter = printable(letters.substr(index, 1));
    const auto are_among = [&](std::string_view known) {
        return has_only(letters.substr(0, letters.find('{')), known);
    };
    if (!parts.id.empty() && !parts.is_rxp && are_among(hyperscan_flags)) {
        throw Refusal("hyperscan-flag",
                      fmt::format("{} of Hyperscan's pattern files; if this is one, give --format hyperscan",
                                  letter == "{" ? "these are parameters" : "'" + letter + "' is a flag"),
                      column);
    }
    if (letter != "{" && are_among("ismxAEGRUIPHDMCKSYBO")) {
        throw Refusal(
            "snort-flag",
            fmt::format("'{}' is one of Snort's pcre flags, whose meaning depends on the rest of the "
                        "Snort rule; give Weft the Snort rule file itself, or remove the flag",
                        letter),
            column);
    }
    throw Refusal(
        "unknown-flag",
        fmt::format("'{}' is not a flag (they are i, s, m, x, u, 8 and W); if the line is a bare pattern "
                    "that begins with a slash, write that as \\/",
                    letter),
        column);
}

void add_flags(RegexFlags& flags, const LineParts& parts, std::string_view letters, std::uint32_t column) {
    for (std::size_t i = 0; i < letters.size(); ++i) {
        if (letters[i] == 'u') {
            flags.utf8 = flags.ucp = true;
        } else if (letters[i] == '8') {
            flags.utf8 = true;
        } else if (letters[i] == 'W') {
            flags.ucp = true;
        } else if (letters[i] == 'x' && letters.find('x') < i) {
            flags.extended_more = true;
        } else if (!set_flag(flags, letters[i], true) &&
                   (!parts.is_rxp || !contains(rxp::idle_flags, letters[i]))) {
            refuse_flag(parts, letters, i, column + static_cast<std::uint32_t>(i));
        }
    }
}

}  // namespace

LineParts parts_of_line(std::string_view line, bool in_rxp_file) {
    if (line.starts_with('/')) return {.body = line, .is_bare = false};
    const std::size_t digits = line.find_first_not_of("0123456789");
    if (digits != 0 && digits != std::string_view::npos && line.substr(digits, 2) == ":/")
        return {.id = line.substr(0, digits), .body = line.substr(digits + 1), .is_bare = false};
    if (const auto rule = rxp::rule_line(line); rule && (in_rxp_file || rule->is_delimited)) {
        const std::string_view body = line.substr(rule->body);
        return {.id = rule->id, .body = body, .is_bare = !body.starts_with('/'), .is_rxp = true};
    }
    return {.body = line};
}

std::uint32_t written_id(std::string_view digits) {
    const std::uint32_t id = parse_integer<std::uint32_t>(digits).value_or(end_of_record_id);
    if (id != end_of_record_id) return id;
    throw Refusal("bad-rule-id", fmt::format("a rule's id is at most {}", end_of_record_id - 1), 1);
}

std::string_view pattern_of(std::string_view line, const LineParts& parts, RegexFlags& flags) {
    if (parts.is_bare) return parts.body;
    const std::size_t close = parts.body.rfind('/');
    if (close == 0) {
        throw Refusal("missing-slash",
                      "no slash closes this pattern; if it is a bare pattern that begins with a "
                      "slash, write that as \\/",
                      column_in(line, parts.body));
    }
    const std::string_view letters = parts.body.substr(close + 1, parts.body.find_last_not_of(" \t") - close);
    add_flags(flags, parts, letters, column_in(line, letters));
    return parts.body.substr(1, close - 1);
}

}  // namespace weft::regex
