#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

#include <nlohmann/json.hpp>

#include "support/text/json_string.hpp"

/// What the manifest and the JSON reports share.
namespace weft {

/// Users' text need not be UTF-8, and JSON's must.
[[nodiscard]] inline nlohmann::ordered_json user_text(std::string_view text) {
    const bool is_ascii = std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
    return is_ascii ? nlohmann::ordered_json(text) : nlohmann::ordered_json::parse(json_string(text));
}

[[nodiscard]] inline nlohmann::ordered_json number_or_null(const std::optional<unsigned>& value) {
    return value ? nlohmann::ordered_json(*value) : nlohmann::ordered_json();
}

}  // namespace weft
