#include "frontend/snort/frame/comparisons.hpp"

#include <algorithm>

#include "support/text/lines.hpp"

namespace weft::snort {

std::optional<std::uint64_t> plain_number(std::string_view text) {
    text = trimmed(text);
    if (lower_case(text.substr(0, 2)) == "0x") return parse_integer<std::uint64_t>(text.substr(2), 16);
    const std::optional<std::uint64_t> number = parse_integer<std::uint64_t>(text);
    return text.starts_with('0') && number > 7U ? std::nullopt : number;
}

std::optional<Comparison> read_comparison(std::string_view text, std::optional<bool> is_open) {
    text = trimmed(text);
    const std::size_t start = text.find_first_of("<>=!-");
    const std::size_t end = std::min(text.find_first_not_of("<>=!-", start), text.size());
    const bool has_sign = start != std::string_view::npos;
    const std::string_view sign = has_sign ? text.substr(start, end - start) : "=";
    const std::string_view left = has_sign ? text.substr(0, start) : "";
    const std::string_view right = has_sign ? text.substr(end) : text;
    const std::optional<std::uint64_t> first = left.empty() ? 0 : plain_number(left);
    const std::optional<std::uint64_t> last = right.empty() && sign == "-" ? UINT32_MAX : plain_number(right);
    if (!first || !last || *first > *last || *last > UINT32_MAX) return std::nullopt;
    const auto low = static_cast<std::uint32_t>(*first);
    const auto high = static_cast<std::uint32_t>(*last);
    if (sign == "<=>" || (sign == "-" && (left.empty() || right.empty()))) return Comparison{{low, high}};
    if (is_listed(sign, "<> -")) {
        if (!is_open.value_or(false)) return Comparison{{low, high}, false, is_open.has_value()};
        return high - low < 2 ? std::nullopt : std::optional(Comparison{{low + 1, high - 1}});
    }
    if (!left.empty()) return std::nullopt;
    if (is_listed(sign, "= == ! !=")) return Comparison{{high, high}, sign[0] == '!'};
    if (is_listed(sign, "<= >")) return Comparison{{0, high}, sign == ">"};
    if (is_listed(sign, ">= <")) return Comparison{{high, UINT32_MAX}, sign == "<"};
    return std::nullopt;
}

}  // namespace weft::snort
