#include "frontend/snort/values.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include <fmt/format.h>

namespace weft::snort {
namespace {

/// Where a value begins, after the `!` that negates it.
std::size_t value_start(std::string_view value) {
    return std::min(value.find_first_not_of(" \t", value.starts_with('!') ? 1 : 0), value.size());
}

}  // namespace

Quoted read_quoted(const Option& option) {
    const std::string_view value = option.value;
    const std::size_t open = value_start(value);
    const auto column = static_cast<std::uint32_t>(option.value_column + open);
    const bool opens = value.substr(open).starts_with('"');
    if (!opens && option.name == "pcre") return {value.starts_with('!'), value.substr(open), column};
    const std::size_t close = value.rfind('"');
    if (!opens || close == open) {
        bad_option(fmt::format("the value of {} must be in double quotes", option.name), option.value_column);
    }
    return {value.starts_with('!'), value.substr(open + 1, close - open - 1), column + 1,
            trimmed(value.substr(close + 1))};
}

std::optional<Number> leading_number(std::string_view text) {
    text = trimmed(text);
    const std::int64_t sign = text.starts_with('-') ? -1 : 1;
    if (text.starts_with('+') || text.starts_with('-')) text.remove_prefix(1);
    const bool is_hex = text.size() > 2 && lower_case(text.substr(0, 2)) == "0x" &&
                        std::isxdigit(static_cast<unsigned char>(text[2])) != 0;
    const std::string_view digits = text.substr(is_hex ? 2 : 0);
    std::uint32_t size = 0;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), size, is_hex ? 16 : 10);
    if (error != std::errc() || size > INT32_MAX) return std::nullopt;
    const bool may_be_octal = !is_hex && digits.starts_with('0') && size > 7;
    return Number{may_be_octal ? std::nullopt : std::optional(sign * size),
                  digits.substr(end - digits.data())};
}

std::optional<std::int64_t> whole_number(std::string_view text) {
    const std::optional<Number> number = leading_number(text);
    return number && number->rest.empty() ? number->value : std::nullopt;
}

Step read_move(const Option& option) {
    Step step{.what = Move{}, .relative = true, .column = option.column};
    const std::string value = lower_case(option.value);
    const std::vector<std::string_view> arguments = arguments_of(value);
    if (!is_listed(option.name, "byte_jump byte_extract") || arguments.size() < 2) return step;
    const auto has = [&](std::string_view word) {
        return std::ranges::find(arguments, word) != arguments.end();
    };
    const std::optional<std::int64_t> width = whole_number(arguments[0]);
    const std::optional<std::int64_t> offset = whole_number(arguments[1]);
    std::optional<std::int64_t> afterwards = 0;
    constexpr std::string_view post_offset = "post_offset";
    for (const std::string_view argument : arguments) {
        if (argument.starts_with(post_offset)) afterwards = whole_number(argument.substr(post_offset.size()));
    }
    // A number in text may have a sign, and may be shorter than its field.
    if (!width || !offset || !afterwards || has("from_beginning") || has("from_end") || has("string"))
        return step;
    const std::int64_t least = *offset + *width + *afterwards;
    step.relative = has("relative");
    if (!step.relative && *offset < 0) return {.what = Move{}, .relative = true, .column = option.column};
    step.what = Move{least, option.name == "byte_jump" ? far : least};
    return step;
}

std::string read_message(const Option& message) {
    std::string_view value = message.value;
    if (value.size() >= 2 && value.starts_with('"') && value.ends_with('"'))
        value = value.substr(1, value.size() - 2);
    std::string text;
    for (std::size_t i = 0; i < value.size(); ++i) {
        if (value[i] == '\\' && i + 1 < value.size()) ++i;
        text += value[i];
    }
    return text;
}

}  // namespace weft::snort
