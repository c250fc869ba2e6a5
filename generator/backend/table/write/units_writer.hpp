#pragma once

#include <string>
#include <string_view>

#include "backend/table/shape.hpp"

namespace weft::table {

/// The module `TOP_tables`: the sequencer, and each unit's memories, walker and collectors. It has the ports
/// of a reloadable core, and the shape's latency.
[[nodiscard]] std::string tables_module(const Shape& shape, std::string_view top);

}  // namespace weft::table
