#pragma once

#include <string>
#include <string_view>

#include "fsa/succinct/packed.hpp"

/// `.wsa`, a packed automaton in a file with a version and a checksum; docs/automaton-files.md has the
/// layout.
namespace weft::fsa {

[[nodiscard]] bool is_wsa(std::string_view bytes);
[[nodiscard]] std::string write_wsa(const Packed& packed);

/// Throws InputError, with `name`, if the file is cut off, damaged or newer, or its arrays are no automaton.
[[nodiscard]] Packed read_wsa(std::string_view bytes, const std::string& name);

}  // namespace weft::fsa
