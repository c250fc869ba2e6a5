#include "fsa/core/numbering.hpp"

#include <algorithm>
#include <utility>

#include "support/hash.hpp"

namespace weft::fsa {

std::uint32_t Numbering::number(Key key) {
    std::uint64_t wide_hash = key.size();
    for (const std::uint32_t item : key) wide_hash = mix(wide_hash, item);
    const auto hash = static_cast<std::uint32_t>(wide_hash);

    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    for (; slots_[at].number_plus_one != 0; at = (at + 1) & mask) {
        const std::uint32_t known = slots_[at].number_plus_one - 1;
        if (slots_[at].hash == hash && std::ranges::equal(keys_[known], key)) return known;
    }
    keys_.open();
    for (const std::uint32_t item : key) keys_.push(item);
    slots_[at] = {hash, size()};
    if (keys_.size() * 2 > slots_.size()) grow();
    return size() - 1;
}

void Numbering::grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
    const std::size_t mask = slots_.size() - 1;
    for (const Slot& slot : old) {
        if (slot.number_plus_one == 0) continue;
        std::size_t at = slot.hash & mask;
        while (slots_[at].number_plus_one != 0) at = (at + 1) & mask;
        slots_[at] = slot;
    }
}

}  // namespace weft::fsa
