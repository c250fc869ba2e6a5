#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace weft {

enum class ShellKind : std::uint8_t { none, axis, corundum, opennic };
inline constexpr std::array<std::string_view, 4> shell_names = {"none", "axis", "corundum", "opennic"};

/// Which frames a shell drops. A flagged frame is never dropped.
enum class ShellDrop : std::uint8_t { none, clean, hits };
inline constexpr std::array<std::string_view, 3> shell_drop_names = {"none", "clean", "hits"};

struct ShellOptions {
    static constexpr unsigned most_ids = 8;

    ShellKind kind = ShellKind::none;
    ShellDrop drop = ShellDrop::none;
    std::optional<unsigned> steer;  ///< The destination of the frames with a match or a flag.
    unsigned ids = 2;               ///< How many rule ids leave with a frame.

    friend bool operator==(const ShellOptions&, const ShellOptions&) = default;
};

}  // namespace weft
