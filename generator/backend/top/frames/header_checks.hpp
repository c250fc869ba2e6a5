#pragma once

#include <optional>

#include "backend/joined_core.hpp"
#include "backend/top/frames/check_network.hpp"

namespace weft {

/// The rules' different headers, and the way of each one's outcome to the match bits that it masks.
///
/// The outcomes wait in a queue until their frame's matches come. They then spread through as many layers of
/// registers as a beat passes relays, or through one. Each register of the last layer serves a single part.
struct HeaderChecks {
    std::vector<HeaderTest> tests;  ///< None if no rule has a header. The matches are then not masked.
    CheckNetwork network;
    /// For each register, the one that it copies in the layer before, or for the first layer a test.
    std::vector<std::vector<std::uint32_t>> layers;
    /// For each of the core's outputs and matches at end 0, the register of the last layer that masks it.
    std::vector<std::optional<std::uint32_t>> output_masks;
    std::vector<std::optional<std::uint32_t>> end_zero_masks;
    std::size_t live_outputs = 0;  ///< Those that some part drives.
};

/// Throws InputError if the core is reloadable and a rule has a header.
[[nodiscard]] HeaderChecks plan_header_checks(const JoinedCore& core, std::span<const Rule> rules,
                                              const Target& target);

/// Throws InputError if a rule has a header, which tables that are reloaded have no place for.
void refuse_headers_in_reload(std::span<const Rule> rules);

[[nodiscard]] inline bool masks_matches(const CorePorts& core) {
    return core.frames && !core.frames->tests.empty();
}

}  // namespace weft
