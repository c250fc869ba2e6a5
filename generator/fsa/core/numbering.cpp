#include "fsa/core/numbering.hpp"

#include <algorithm>

#include "support/hash.hpp"

namespace weft::fsa {

std::uint32_t Numbering::number(Key key) {
    std::uint64_t hash = key.size();
    for (const std::uint32_t item : key) hash = mix(hash, item);
    const auto [number, is_new] =
        table_.number(hash, [&](std::uint32_t known) { return std::ranges::equal(keys_[known], key); });
    if (is_new) keys_.add(key);
    return number;
}

}  // namespace weft::fsa
