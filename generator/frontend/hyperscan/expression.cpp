#include "frontend/hyperscan/expression.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "automaton/rule_set.hpp"
#include "frontend/regex/rule_line.hpp"
#include "frontend/regex/syntax/modes.hpp"
#include "frontend/regex/syntax/refusal.hpp"
#include "support/limit_errors.hpp"
#include "support/printable.hpp"
#include "support/text/lines.hpp"

namespace weft::hyperscan {
namespace {

constexpr std::string_view parameter_names =
    "min_offset max_offset min_length edit_distance hamming_distance";
/// A condition's offset, with a beat's lanes added, must fit in 32 bits with a sign.
constexpr std::uint32_t furthest_end = 2'000'000'000;

/// Views into a line.
struct WrittenParts {
    std::string_view id;
    std::string_view pattern;
    std::string_view flags;
    std::string_view parameters;  ///< With their braces.
};

std::optional<WrittenParts> written_parts(std::string_view line) {
    const regex::LineParts parts = regex::parts_of_line(trimmed(line));
    if (parts.id.empty() || parts.is_rxp) return std::nullopt;
    const std::size_t close = parts.body.rfind('/');
    if (close == 0) return std::nullopt;
    const std::string_view tail = parts.body.substr(close + 1);
    const std::string_view flags = tail.substr(0, tail.find('{'));
    return WrittenParts{parts.id, parts.body.substr(1, close - 1), flags, tail.substr(flags.size())};
}

class ExpressionReader {
public:
    ExpressionReader(std::string_view line, const RegexOptions& options)
        : line_(line), made_{.options = options} {}

    Expression read() && {
        const std::optional<WrittenParts> parts = written_parts(line_);
        if (!parts) refuse("bad-hyperscan-line", "a line of Hyperscan's files is ID:/pattern/flags", line_);
        made_.id = regex::written_id(parts->id);
        made_.pattern = parts->pattern;
        made_.options.flags.as_hyperscan = true;
        for (std::size_t at = 0; at < parts->flags.size(); ++at) read_flag(parts->flags.substr(at, 1));
        if (!parts->parameters.empty()) read_parameters(parts->parameters);
        const bool is_for_patterns = !has_only(parts->flags, "CHQO") || made_.min_length > 0;
        if (made_.is_combination && (is_for_patterns || made_.distance.most > 0)) {
            refuse("bad-combination", "a combination takes only the flags H and Q, min_offset and max_offset",
                   parts->flags);
        }
        return made_;
    }

private:
    [[noreturn]] void refuse(const char* code, const std::string& message, std::string_view part) const {
        throw regex::Refusal(code, message, static_cast<std::uint32_t>(part.data() - line_.data() + 1));
    }

    void read_flag(std::string_view letter) {
        RegexOptions& options = made_.options;
        if (!contains(regex::hyperscan_flags, letter)) {
            refuse("unknown-flag",
                   fmt::format("'{}' is none of Hyperscan's flags, which are {}", printable(letter),
                               fmt::join(regex::hyperscan_flags, " ")),
                   letter);
        }
        switch (letter[0]) {
            case '8': options.flags.utf8 = true; break;
            case 'W': options.flags.ucp = true; break;
            case 'V': options.allow_empty = true; break;
            case 'P': options.prefilter = true; break;
            case 'H': made_.is_single = true; break;
            case 'C': made_.is_combination = true; break;
            case 'Q': made_.is_quiet = true; break;
            // The host can find any rule's starts, and sorts any rule's matches.
            case 'L':
            case 'O': break;
            default: regex::set_flag(options.flags, letter[0], true);
        }
    }

    void read_parameters(std::string_view braces) {
        if (!braces.ends_with('}')) refuse("bad-parameter", "no } at the line's end closes this", braces);
        std::string_view rest = braces.substr(1, braces.size() - 2);
        do {
            std::string_view value = take_field(rest, ',');
            const std::string_view name = take_field(value, '=');
            if (!is_listed(trimmed(name), parameter_names)) {
                refuse("bad-parameter",
                       fmt::format("'{}' is none of Hyperscan's parameters, which are {}", printable(name),
                                   parameter_names),
                       name);
            }
            const std::optional<std::uint64_t> number = parse_integer<std::uint64_t>(trimmed(value));
            if (!number) refuse("bad-parameter", fmt::format("{} takes a whole number", trimmed(name)), name);
            set_parameter(name, *number);
        } while (!rest.empty());
        if (made_.ends.max && std::max(made_.ends.min, made_.min_length) > *made_.ends.max)
            refuse("bad-parameter", "min_offset and min_length cannot be more than max_offset", braces);
    }

    void set_parameter(std::string_view written, std::uint64_t number) {
        const std::string_view name = trimmed(written);
        const auto up_to = [&](std::uint32_t most) {
            if (number > most) refuse("bad-parameter", fmt::format("{} is at most {}", name, most), written);
            return static_cast<std::uint32_t>(number);
        };
        if (name == "min_offset") {
            made_.ends.min = up_to(furthest_end);
        } else if (name == "max_offset") {
            // Hyperscan writes the largest number for no bound.
            made_.ends.max = number == UINT64_MAX ? std::nullopt : std::optional(up_to(furthest_end));
        } else if (name == "min_length") {
            const std::uint32_t limit = made_.options.limits.max_expanded_size;
            if (number > limit) {
                refuse("bad-parameter", past_limit("min_length is", limit, "bytes", "--max-expanded-size"),
                       written);
            }
            made_.min_length = up_to(furthest_end);
        } else if (number > 0) {
            const bool has_gaps = name == "edit_distance";
            if (made_.distance.most > 0 && made_.distance.has_gaps != has_gaps)
                refuse("bad-parameter", "a pattern has edit_distance or hamming_distance, not both", written);
            made_.distance = {up_to(score_limit), has_gaps};
        }
    }

    std::string_view line_;
    Expression made_;
};

}  // namespace

std::optional<std::uint32_t> id_of(std::string_view line) {
    const auto id = parse_integer<std::uint32_t>(regex::parts_of_line(trimmed(line)).id);
    return id == end_of_record_id ? std::nullopt : id;
}

Expression parse_expression(std::string_view line, const RegexOptions& options) {
    return ExpressionReader(line, options).read();
}

bool is_pattern_file(std::string_view text) {
    bool is_more_than_regexes = false;
    while (!text.empty()) {
        const std::string_view line = trimmed(take_field(text, '\n'));
        if (line.empty() || line.starts_with('#')) continue;
        const std::optional<WrittenParts> parts = written_parts(line);
        if (!parts || !has_only(parts->flags, regex::hyperscan_flags)) return false;
        is_more_than_regexes |= !has_only(parts->flags, "ism8W") || !parts->parameters.empty();
    }
    return is_more_than_regexes;
}

}  // namespace weft::hyperscan
