#pragma once

#include <string>
#include <string_view>

/// Streams of symbols narrower than a byte. `bits` is 1, 2, 4 or 8, and a byte's first symbol is in its
/// highest bits, as in the `.2bit` DNA format.
namespace weft {

/// One byte for each symbol of `bytes`.
[[nodiscard]] std::string unpack_symbols(std::string_view bytes, unsigned bits);

/// Packs the low `bits` bits of each of `symbols`. Zeros fill the last byte.
[[nodiscard]] std::string pack_symbols(std::string_view symbols, unsigned bits);

}  // namespace weft
