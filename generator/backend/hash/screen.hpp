#pragma once

#include "backend/hash/filter.hpp"

namespace weft::hash {

/// The module `TOP_screen`. It looks for keys in whole records, ahead of the feeder, and sends the records
/// that have one through `TOP_confirm`: a top of fewer lanes, which others write. It gives that top's events.
struct Screen {
    std::vector<Filter> filters;  ///< By the length of their keys.
    unsigned lanes = 2;
    unsigned confirm_lanes = 1;
    unsigned slack = 0;  ///< The clocks from its `room` to the last verdict that this allows.
    unsigned buffer_bits = 0;

    [[nodiscard]] unsigned earlier_bytes() const { return filters.back().key_bytes - 1; }
    /// A longer record is confirmed whether or not it has a key.
    [[nodiscard]] unsigned longest_record() const { return (3 * lanes) << (buffer_bits - 2); }
    /// If every record is confirmed, and `TOP_confirm` takes a beat on every clock.
    [[nodiscard]] unsigned worst_clocks_per_beat() const;
};

inline constexpr unsigned verdict_queue_bits = 8;

/// `keys` are as rule_keys() gives them, and there is one. `input_slack` is that of the top's InputPlan.
[[nodiscard]] Screen make_screen(std::vector<std::string> keys, unsigned lanes, unsigned confirm_lanes,
                                 unsigned input_slack, std::uint32_t seed, const Target& target);

/// With the merge behind it, and without `TOP_confirm`.
[[nodiscard]] Resources screen_cost(const Screen& screen, const Target& target);

/// The modules of the same.
[[nodiscard]] std::vector<VerilogFile> write_screen(const Screen& screen, std::string_view top,
                                                    std::string_view header);

}  // namespace weft::hash
