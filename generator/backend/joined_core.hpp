#pragma once

#include "backend/part.hpp"
#include "backend/relay_tree.hpp"

namespace weft {

/// The module `TOP_core`: parts side by side, the slowest first, at the leaves of a tree of relays.
struct JoinedCore {
    std::vector<CorePart> parts;
    CorePorts ports;
    std::size_t rule_count = 0;
    RelayTree relays;
};

/// The parts must together hold each of the rules once. A reloadable part must be alone; the core's outputs
/// are then its slots.
[[nodiscard]] JoinedCore join_parts(std::vector<CorePart> parts, std::span<const Rule> rules);

/// The core and all below it. Parts may give the same template more than once.
[[nodiscard]] std::vector<VerilogFile> write_joined_core(const JoinedCore& core, std::span<const Rule> rules,
                                                         std::string_view top, std::string_view header);

}  // namespace weft
