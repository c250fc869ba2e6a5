#pragma once

#include <optional>

#include "backend/core_ports.hpp"
#include "backend/top/encoder/or_network.hpp"
#include "netlist/target.hpp"

/// The sizes and the wiring of the encoder. Its Verilog and its cost are both worked out from these.
///
/// The encoder sees a beat as rows, one for each group of rules and a last one for the marker. Each row has
/// planes with a bit for each lane: the first says that there is a match, and the others hold its code or its
/// score. Rings find the low digits of a row's number, and splitters then find its high digits and the lane.
/// The matches at end 0 fill the first rows, one to a lane.
namespace weft {

/// From this stride on, an event can leave on every clock.
inline constexpr unsigned brisk_stride = 16;

/// Its planes. A row that is absent has none.
using Row = std::vector<OrNetwork::Id>;

/// Columns of a ring that are written on the same clock and lie together.
struct BankPlan {
    unsigned stage = 0;
    /// Each choice is neighbouring rows, one for each part of the ring, and becomes one row of the next step.
    std::vector<std::vector<Row>> choices;
    bool has_tag = false;

    [[nodiscard]] std::size_t stored_planes() const;
    [[nodiscard]] std::size_t chosen_planes() const;
};

[[nodiscard]] std::size_t widest_row(std::span<const Row> rows);

struct RingPlan {
    OrNetwork network;
    std::vector<BankPlan> banks;
    /// By part, the lanes on which it holds a match, unless it has no row.
    std::vector<std::optional<OrNetwork::Id>> occupied;
    unsigned lane_stages = 0;  ///< That OR those lanes.
    unsigned survey = 0;       ///< These four are as weft_ring has them.
    unsigned slack = 0;
    bool is_copied = false;
    bool waits = false;
    unsigned address_bits = 0;
    unsigned index_bits = 0;
    unsigned tag_bits = 0;  ///< Of the tag that it takes.
};

struct SplitterPlan {
    std::size_t entries = 0;  ///< An entry is one row on one lane.
    std::size_t part_entries = 0;
    unsigned index_bits = 0;  ///< If 0, it is only a weft_stage.
    unsigned tag_bits = 0;    ///< Of the tag that it takes.

    [[nodiscard]] std::size_t parts() const { return (entries + part_entries - 1) / part_entries; }
};

/// From a row's number, with a code and a key if it has them, to a rule's id and the base of its score.
struct LookupPlan {
    std::vector<std::uint32_t> rules;  ///< By index in the table.
    /// The first index of each row that has a code or a key. One more is what to add to the other rows'
    /// numbers.
    std::vector<std::int64_t> starts;
    unsigned code_bits = 0;
    unsigned index_bits = 0;
    unsigned id_bits = 0;  ///< Above these, all ids are alike.
    bool ids_are_consecutive = false;
    bool bases_are_alike = false;
    bool is_in_luts = false;  ///< It must not be block RAM.
    bool has_output_register = false;
    unsigned end_zero_rows = 0;  ///< They count as coded, and their lanes stand for codes.

    [[nodiscard]] std::size_t coded_rows() const { return starts.empty() ? 0 : starts.size() - 1; }
    [[nodiscard]] unsigned stages() const { return (starts.empty() ? 1 : 3) + (has_output_register ? 1 : 0); }
};

struct EncoderPlan {
    bool is_brisk = false;
    unsigned lane_bits = 0;    ///< Of a lane's number.
    unsigned offset_bits = 0;  ///< Of an offset within a page.
    unsigned field_bits = 0;   ///< Of the widest score field.
    unsigned score_bits = 2;   ///< Of any score, with its sign, and of the flags of a record's end.
    unsigned row_bits = 0;     ///< Of a row's number.
    std::uint64_t marker_row = 0;
    unsigned or_fan = 0;
    std::vector<RingPlan> rings;
    /// The rows that the last ring gives, as Verilog. The splitters get the key's planes above theirs.
    std::vector<std::vector<std::string>> last_rows;
    std::size_t planes = 0;  ///< Of the widest of those.
    std::vector<SplitterPlan> splitters;
    LookupPlan lookup;
};

/// `slack` is how many clocks after its `room` a beat may come.
[[nodiscard]] EncoderPlan plan_encoder(const CorePorts& core, const Target& target, unsigned stride,
                                       unsigned slack);

}  // namespace weft
