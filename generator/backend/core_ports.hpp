#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace weft {

struct HeaderChecks;

/// How one rule's score is coded on the core's `score` port: `base` plus an unsigned field of `bits` bits.
struct ScoreField {
    unsigned bits = 0;
    std::int32_t base = 0;
};

/// Rules that never end on the same byte, so that the encoder need only store which of them did.
struct RuleGroup {
    struct Member {
        std::uint32_t rule = 0;  ///< Its place among the core's outputs.
        std::uint8_t keys = 0;   ///< Bit k: it can end on a byte whose key is k.
    };
    /// By code. The members with one code have no key in common.
    std::vector<std::vector<Member>> codes;
};

/// How the encoder stores match bits.
struct Coding {
    unsigned key_bits = 0;  ///< A byte's key is so many of its low bits; at most 3.
    /// Each rule is in one, perhaps alone. Empty means that all are alone, in order.
    std::vector<RuleGroup> groups;
};

/// A match at end 0. The top makes it on a record's first beat.
struct EndZeroMatch {
    std::uint32_t rule = 0;  ///< Its place among the core's outputs.
    std::int32_t score = 0;
    bool is_in_empty_record = false;
    bool is_in_other_records = false;
    std::optional<std::uint32_t> probe;  ///< The bit of the core's `probe` that says the latter instead.
};

/// All that the top module knows of the core that it wraps. With N lanes and R rules the core's ports are:
///
///     input  clk
///     input  enable         the whole core advances on the clocks where this is high
///     input  first          this beat is the first of a record
///     input  [N-1:0] keep   the lanes that hold a byte
///     input  [8*N-1:0] data
///     output [R*N-1:0] match   bit r*N + i: rule r ends on lane i
///     output [S*N-1:0] score   only if S, the sum of all `bits`, is not 0: rule by rule, then lane by lane
///
/// A record's beats are on consecutive enabled clocks; between records there may be beats that keep no lane.
/// The outputs come straight from registers. They belong to the beat that was on the inputs `latency` enabled
/// clocks earlier, so a record's last matches come out only if that many beats, empty or not, follow it.
/// `match` is 0 on lanes that were not kept. There is no reset: `first` clears all that matters, and outputs
/// that belong to beats before the first `first` are undefined.
struct CorePorts {
    unsigned lanes = 1;
    unsigned latency = 1;
    std::vector<std::uint32_t> rule_ids;
    std::vector<ScoreField> scores;  ///< One for each rule.
    /// `enable` may be high on one clock in this many. If it is above 1, outputs count only on those clocks.
    unsigned clocks_per_beat = 1;
    bool reloadable = false;    ///< It also has `input [63:0] load`, which writes its tables.
    unsigned look_ahead = 0;    ///< How many lanes after its end a match may depend on.
    bool sparse_input = false;  ///< The top closes the gaps in its input before the core sees it.
    /// It also has `output busy`, from a register. While that is high it is behind with its work, and
    /// `enable` must be low from `busy_clocks` clocks after it rises until it falls. Such a core has `rst`
    /// too.
    bool can_be_busy = false;
    /// Of its latency, the registers that carry a beat to its parts. If there are any, it has the parameter
    /// RELAY_ENABLE. With 1, `enable` goes through them too, so that they take clocks and not enabled clocks.
    unsigned relays = 0;
    Coding coding;
    bool spares_blocks =
        false;  ///< The top keeps small memories out of block RAM, which would set the clock.
    std::vector<EndZeroMatch> end_zero;
    /// If not 0, it also has `output [probes-1:0] probe`, timed as `match` is. Each bit is high on a record's
    /// first beat if the record's first bytes pass one test.
    unsigned probes = 0;
    /// If it is set, a record is a frame, and the top gives the core its payload.
    std::shared_ptr<const HeaderChecks> frames;
};

inline constexpr unsigned busy_clocks = 10;

}  // namespace weft
