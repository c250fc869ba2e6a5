#pragma once

#include "netlist/cost/tally.hpp"

/// Memories that synthesis may build as it likes: of the target's RAM cells, or of logic.
namespace weft {

/// A weft_ram.
void add_ram(Tally& tally, unsigned address_bits, unsigned width, bool is_in_luts = false);

/// A `case` of constants in front of a register.
void add_rom(Tally& tally, unsigned words, unsigned width, bool is_in_luts = false);

}  // namespace weft
