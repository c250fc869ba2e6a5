#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace weft {

enum class Encoding : std::uint8_t { dense, stretched, zip, succinct };

inline constexpr std::array<std::string_view, 4> encoding_names = {"dense", "stretched", "zip", "succinct"};

[[nodiscard]] inline std::string_view name_of(Encoding encoding) {
    return encoding_names[static_cast<std::size_t>(encoding)];
}

[[nodiscard]] inline std::optional<Encoding> find_encoding(std::string_view name) {
    for (std::size_t index = 0; index < encoding_names.size(); ++index) {
        if (encoding_names[index] == name) return static_cast<Encoding>(index);
    }
    return {};
}

/// The user's choices for rules that go into tables.
struct TableOptions {
    std::optional<Encoding> encoding;  ///< Empty means the smallest that keeps the rate.
    unsigned clocks_per_beat = 1;      ///< The rate that is asked for.
    unsigned group_states = 4096;      ///< The most that a group's DFA may have.
    unsigned max_groups = 256;
    std::optional<unsigned>
        jam_blocks;  ///< The block RAMs that jammed tables may take; empty for the default.
    bool reloadable = false;
    unsigned spare_percent = 50;          ///< Of a reloadable design.
    bool trades_blocks_for_clock = true;  ///< Weft turns it off where only that makes a design fit.

    [[nodiscard]] bool allows_zip() const { return encoding.value_or(Encoding::zip) == Encoding::zip; }
};

}  // namespace weft
