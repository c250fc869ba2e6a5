#pragma once

#include <cstdint>
#include <span>
#include <string_view>

/// All that Weft knows of a kind of FPGA. The records are in targets.cpp; other code asks them.
namespace weft {

/// An amount of fabric. `luts` counts every cell that occupies a LUT: logic, shift registers and
/// distributed RAM. `bram18` counts block RAMs of 18 Kbit, or the target's own where it has only smaller
/// ones.
struct Resources {
    std::uint64_t luts = 0;
    std::uint64_t ffs = 0;
    std::uint64_t bram18 = 0;
    std::uint64_t uram = 0;

    Resources& operator+=(const Resources& other) {
        return *this = {luts + other.luts, ffs + other.ffs, bram18 + other.bram18, uram + other.uram};
    }
    friend Resources operator+(Resources left, const Resources& right) { return left += right; }
};

struct BlockRam {
    unsigned bits;
    unsigned narrowest;  ///< Bits of a word.
    unsigned widest;
    unsigned worth_in_ffs;  ///< A delay line that would take fewer flip-flops is not worth a block.
    /// Its price wherever areas are compared: about the ratio in which devices offer LUTs and such blocks.
    unsigned worth_in_luts;
};

/// What a carry chain takes of the LUTs beside it.
enum class Adders : std::uint8_t {
    lut_for_xor,  ///< It adds by itself, given the XOR of two bits that vary.
    lut_for_sum,  ///< It only carries, and each bit of the sum takes a LUT.
    lut_pairs,    ///< Its cells take two bits and two LUTs each.
};

/// Typical delays, in nanoseconds.
struct DelayModel {
    double clock_to_out;
    double shift_register_to_out;
    double block_to_out;  ///< Without an output register.
    double lut;
    double setup;
    double route;                      ///< To a single reader.
    double route_per_doubling;         ///< More for each doubling of the readers.
    double spread_per_block_doubling;  ///< To a memory's blocks and back, if they stand far apart; or 0.
    double shortest_period;
    std::string_view source;  ///< Where the figures come from, for the report.
    /// These are for the wires of a large or crowded design; see estimate/clock.hpp.
    double per_side = 0;       ///< To cross the side of a square of a thousand cells.
    double per_crowding = 0;   ///< The share by which a path slows for each unit of crowding.
    double most_crowding = 0;  ///< Beyond which a tile is unlikely to route; 0 if that is not known.

    [[nodiscard]] double routing(std::uint32_t readers) const;
    /// The period of control logic `levels` LUTs deep, whose nets reach the enables of whole words.
    [[nodiscard]] double period(unsigned levels) const;
};

/// The choices that suit the fabric, where several designs would be right.
struct Habits {
    /// A third LUT level is taken if the core then has at most this share of its area.
    double third_level_area = 0.92;
    unsigned queue_address_bits = 5;  ///< Of the shallowest RAM that is worth having.
    unsigned ring_index_bits = 3;     ///< A ring chooses among two to this power of parts.
    unsigned jam_blocks = 200;        ///< The default of `--jam-blocks`.
    unsigned quick_banks = 0;         ///< If not 0, the choice among more banks would set a table's clock.
    bool has_dear_muxes = false;      ///< Synthesis maps a tree of them to more LUTs than a chooser takes.
    unsigned tile_luts = 16'000;      ///< The default of `--tile-luts`,
    unsigned tile_luts_a_lane =
        1000;  ///< or this for each lane if that is more, since decoders grow with them.
    bool has_slow_blocks =
        false;                   ///< Block RAM would set the clock, so it is taken only where much is saved.
    bool takes_strands = false;  ///< Tiles of plain text spend flip-flops to spare wire; see Fabric.
};

/// The cells of a synthesised netlist whose type begins with `prefix`.
struct CellKind {
    std::string_view prefix;
    Resources takes;
};

/// A cell that Yosys may build a memory from. Of the target's, it takes the one that comes cheapest.
struct RamCell {
    unsigned depth;
    unsigned width;
    unsigned halvings;  ///< How often it can trade half its width for twice the depth.
    double price;       ///< In flip-flops' worth, as Yosys' memory library has it.
    double by_width;    ///< The part of the price that shrinks if it is only partly used.
    Resources takes;
};

/// The LUTs that synthesis makes for each unit of a term in the costs. See netlist/cost/tally.hpp.
struct Rate {
    std::string_view term;
    double luts;
};

/// What `make refit` found for a target.
struct Fit {
    std::string_view tool;  ///< "Yosys" and its version.
    std::span<const Rate> rates;
};

/// The outside tools' way from Verilog to a routed design.
struct ToolFlow {
    std::string_view synthesis;            ///< The Yosys command, less its `-top`.
    std::string_view synthesis_by_module;  ///< The same, without flattening.
    std::span<const CellKind> cells;       ///< Carry chains, wide multiplexers and buffers take no LUT.
    std::span<const RamCell> rams;
    unsigned widest_function;  ///< The most inputs that it takes for one level, by joining LUTs.
    /// It widens whatever is deepest in a design, even at twice the LUTs for each further input.
    bool widens_functions = false;
    std::string_view placer;  ///< The nextpnr program and its Debian package; empty if only Vivado places.
    std::string_view placed_cell;  ///< What its report calls the site of a LUT.
    std::string_view constraints;  ///< Its file with the clock, which is in `flow/assets/`.
    bool has_packages_in_capitals = false;
};

/// For programs written against release 0.1.0, whose three targets these were. Weft does not read it.
enum class Family : std::uint8_t { xc7, ice40, ecp5 };

template <typename Value>
[[nodiscard]] constexpr Value by_family(Family family, Value xc7, Value ice40, Value ecp5) {
    return family == Family::xc7 ? xc7 : family == Family::ice40 ? ice40 : ecp5;
}

struct Target {
    Family family;  ///< The nearest.
    std::string_view name;
    unsigned lut_inputs;
    unsigned shift_register_depth;  ///< Stages that one LUT can hold; 0 if LUTs cannot shift.
    double ffs_per_lut;             ///< The ratio in which the fabric offers them.
    BlockRam block_ram;
    BlockRam ultra_ram;  ///< With no bits if there is none. It cannot be given first contents.
    /// A LUT and a flip-flop are one cell, with one output. Then cells run out before either does.
    bool shares_cells;
    Adders adders;
    DelayModel delays;
    Habits habits;
    ToolFlow flow;
    std::string_view usual_device;  ///< A large one, for when none is named.
    Fit fit;
};

inline constexpr std::string_view default_target = "xc7";

[[nodiscard]] std::span<const Target> targets();

/// Throws InputError if there is no such target.
[[nodiscard]] const Target& find_target(std::string_view name);

/// The LUTs of the share of a device that `used` takes: its own or those that come with its flip-flops, and
/// those that come with its RAMs.
[[nodiscard]] double area_in_luts(const Resources& used, const Target& target);

[[nodiscard]] inline double luts_per_block(const Target& target) {
    return target.block_ram.worth_in_luts;
}

}  // namespace weft
