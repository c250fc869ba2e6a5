#include "backend/hash/hash_part.hpp"

#include <algorithm>

#include "backend/hash/key_lengths.hpp"
#include "backend/top/top_plan.hpp"

namespace weft::hash {

unsigned HashPart::drain_clocks() const {
    constexpr unsigned comparer_clocks = 9;
    return tables.text.clocks() + comparer_clocks + tables.ids.clocks();
}

unsigned HashPart::stamp_bits() const {
    return std::max(tables.ids.address_bits(), 5U) - 3;
}

unsigned HashPart::worst_clocks_per_beat() const {
    // The states of weft_hash_checker, beside those that wait for a memory.
    constexpr unsigned clocks_a_beat = 2;
    constexpr unsigned clocks_a_lane = 4;
    constexpr unsigned clocks_a_hit = 12;
    unsigned clocks = clocks_a_lane;
    for (unsigned key = 0; key < keys(); ++key) {
        clocks += clocks_a_hit + chunks_of(tables.filters[key].key_bytes) + tables.directory.clocks() +
                  tables.buckets[key].most_words + drain_clocks();
    }
    return clocks_a_beat + (lanes * clocks);
}

HashPart hash_part(Tables tables, unsigned lanes, unsigned core_latency, bool first_match,
                   const Target& target) {
    // The beats that still come after the limit is passed, with those that the backlog's queue hides.
    constexpr unsigned late_beats = 24;
    HashPart part = {std::move(tables), lanes, first_match};
    const unsigned kept = (part.tables.longest_literal / lanes) + 2 + late_beats;
    const unsigned needed = core_latency + part.filter_clocks() + late_beats;
    part.ring_bits = bits_to_number(std::max(kept + needed, target.block_ram.bits / target.block_ram.widest));
    part.most_beats = (1U << part.ring_bits) - kept;
    return part;
}

}  // namespace weft::hash
