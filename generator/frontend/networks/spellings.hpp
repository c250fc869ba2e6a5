#pragma once

#include <array>
#include <string_view>

#include "frontend/networks/network.hpp"

/// What each format calls the values of Start, AtTarget and NetworkElement::Kind, in their order.
namespace weft::spellings {

inline constexpr std::array<std::string_view, 3> anml_starts = {"none", "start-of-data", "all-input"};
inline constexpr std::array<std::string_view, 3> anml_at_targets = {"pulse", "latch", "roll"};
inline constexpr std::array<std::string_view, 6> anml_kinds = {
    "state-transition-element", "counter", "or", "nor", "and", "nand"};

inline constexpr std::array<std::string_view, 3> mnrl_starts = {"onActivateIn", "onStartAndActivateIn",
                                                                "always"};
inline constexpr std::array<std::string_view, 3> mnrl_at_targets = {"trigger", "high", "rollover"};
inline constexpr std::array<std::string_view, 6> mnrl_kinds = {"hState", "upCounter", "or",
                                                               "nor",    "and",       "nand"};

template <std::size_t size>
[[nodiscard]] std::string_view name_of(auto value, const std::array<std::string_view, size>& names) {
    return names[static_cast<std::size_t>(value)];
}

/// Sets `value` and returns true if `name` is one of `names`.
template <typename Enum, std::size_t size>
[[nodiscard]] bool parse(std::string_view name, const std::array<std::string_view, size>& names,
                         Enum& value) {
    for (std::size_t i = 0; i < size; ++i) {
        if (names[i] != name) continue;
        value = static_cast<Enum>(i);
        return true;
    }
    return false;
}

}  // namespace weft::spellings
