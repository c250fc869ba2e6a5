#pragma once

#include "backend/hash/tables.hpp"

namespace weft::hash {

/// The module `TOP_hash`. It takes the feeder's beats beside the core, has its own queue, and gives events.
struct HashPart {
    Tables tables;
    unsigned lanes = 1;
    bool first_match = false;
    unsigned ring_bits = 0;
    unsigned most_beats = 0;  ///< That may wait for the second stage.

    [[nodiscard]] unsigned keys() const { return static_cast<unsigned>(tables.filters.size()); }
    /// The bytes before a beat that its keys reach.
    [[nodiscard]] unsigned earlier_bytes() const { return tables.filters.back().key_bytes - 1; }
    [[nodiscard]] unsigned filter_clocks() const { return tables.filters.front().clocks(); }
    /// From the reading of a literal's last word to its event.
    [[nodiscard]] unsigned drain_clocks() const;
    /// Of weft_hash_once: enough that wiping takes at most 8 clocks for each record with a match.
    [[nodiscard]] unsigned stamp_bits() const;
    /// If every lane hits the fullest bucket of every length.
    [[nodiscard]] unsigned worst_clocks_per_beat() const;
};

inline constexpr unsigned event_queue_bits = 6;
inline constexpr unsigned hash_lut_levels = 4;

/// `core_latency` is the enabled clocks from the feeder to the encoder. The part has room for as many beats,
/// since the end of a record waits in it until the encoder has that too.
[[nodiscard]] HashPart hash_part(Tables tables, unsigned lanes, unsigned core_latency, bool first_match,
                                 const Target& target);

/// Of the part, and of the merge behind it.
[[nodiscard]] Resources hash_cost(const HashPart& part, const Target& target);

/// Their modules, and all below them.
[[nodiscard]] std::vector<VerilogFile> write_hash_part(const HashPart& part, std::string_view top,
                                                       std::string_view header);

}  // namespace weft::hash
