#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "frontend/snort/statements.hpp"
#include "frontend/snort/step.hpp"

/// The values of single options. Bad ones throw regex::Refusal.
namespace weft::snort {

/// A value of the form `!"text" rest`.
struct Quoted {
    bool negated = false;
    std::string_view text;
    std::uint32_t column = 0;
    std::string_view rest;
};

/// A pcre may go without quotes, as in Suricata.
[[nodiscard]] Quoted read_quoted(const Option& option);

/// The number that a text begins with.
struct Number {
    std::optional<std::int64_t> value;  ///< Nothing for `010`, which is 8 in Suricata and 10 in Snort.
    std::string_view rest;
};

/// In decimal or as `0x1F`, with a sign or without.
[[nodiscard]] std::optional<Number> leading_number(std::string_view text);

/// Its value, if that is all of the text.
[[nodiscard]] std::optional<std::int64_t> whole_number(std::string_view text);

/// Where `byte_jump`, `byte_extract` or any other option may leave the cursor.
[[nodiscard]] Step read_move(const Option& option);

/// A `msg` without its quotes and escapes.
[[nodiscard]] std::string read_message(const Option& message);

}  // namespace weft::snort
