#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "automaton/origin.hpp"
#include "netlist/function.hpp"
#include "netlist/target.hpp"
#include "support/components.hpp"

namespace weft {

struct Netlist;

using CellId = std::uint32_t;
using LabelId = std::uint32_t;

/// One bit. Its delay is in beats; registers exist only as these delays.
using Wire = Tap<Netlist>;
/// Bits, least significant or earliest lane first.
using Bus = std::vector<Wire>;

/// What a group of cells is for. Cells with one label and one function are one vector in the Verilog.
struct Label {
    std::string role;  ///< A lower-case word, for the signal's name.
    Origin origin;
    std::string note;  ///< For a comment and for reports; any text.
    /// Its LUTs are the lanes of one stream. They run on the same clock, which keeps the Verilog in whole
    /// vectors.
    bool in_step = false;
};

/// The role of the logic that tests one strand of a text.
inline constexpr std::string_view strand_role = "strand";

struct Port {
    std::string name;
    unsigned width = 1;
};

/// A use of `rtl_templates/weft_NAME.v`. It may have state of its own, which advances with `enable`.
struct Instance {
    std::string name;
    std::vector<std::pair<std::string, std::int64_t>> parameters;
    std::vector<Port> inputs;
    std::vector<Port> outputs;
    bool clocked = false;  ///< It has the ports `clk` and `enable` as well.
    /// Beats from its inputs to their outputs. Unless this is 0, the outputs come straight from registers.
    unsigned latency = 0;
    unsigned lut_levels = 1;  ///< From its inputs to its outputs or registers.
    Resources cost;
};

/// A stretch of the registers behind a cell: from the end of the stretch before, to `depth`, where it is
/// read.
struct Stretch {
    enum class Style : std::uint8_t {
        flip_flops,
        pinned,          ///< Flip-flops that synthesis would turn into a shift register if it were let.
        shift_register,  ///< In LUTs.
    };
    std::uint32_t depth = 0;
    Style style = Style::flip_flops;
};

struct Cell {
    enum class Kind : std::uint8_t {
        constant,
        input,  ///< Bit `bit` of the input port `index`.
        lut,
        instance,  ///< The instance `index`; its inputs are its ports' bits. Only result cells read it.
        result,    ///< Bit `bit` of the outputs, end to end, of the instance cell that is its input.
    };
    Kind kind = Kind::constant;
    LabelId label = 0;
    std::uint32_t index = 0;
    std::uint32_t bit = 0;
    Function<Netlist> function;  ///< No input is inverted, unless it is constant. Only a LUT has a table.
    std::vector<Stretch> registers;
};

struct Output {
    std::string name;
    Bus bits;
};

/// A synchronous circuit with one clock and one enable, from which both the Verilog and the estimate come.
///
/// As built, its outputs belong to the beat on its inputs, and wires may look ahead. schedule() makes all
/// delays real and sets `latency`; plan_registers() then fills in each cell's `registers`.
struct Netlist {
    std::vector<Cell> cells = {Cell{}};
    std::vector<Label> labels = {Label{}};
    std::vector<Instance> instances;
    std::vector<Port> inputs;
    std::vector<Output> outputs;
    unsigned latency = 0;
};

/// Adds the cells of an instance, and returns the bits of its outputs for the same beat as `inputs`.
[[nodiscard]] Bus add_instance(Netlist& netlist, Instance instance, Bus inputs, LabelId label);

/// For each cell, the cells that it reads.
[[nodiscard]] PackedLists fan_in(const Netlist& netlist);

/// For each cell, how many inputs of other cells and how many output bits read it.
[[nodiscard]] std::vector<std::uint32_t> fan_out(const Netlist& netlist);

/// Whether `wire`, an input of `cell` in a scheduled netlist, passes through no register.
[[nodiscard]] bool is_combinational(const Netlist& netlist, const Cell& cell, Wire wire);

/// The cells of a scheduled netlist, each after those that it reads combinationally.
[[nodiscard]] std::vector<CellId> evaluation_order(const Netlist& netlist);

[[nodiscard]] unsigned lut_levels(const Netlist& netlist, const Cell& cell);

[[nodiscard]] bool has_strands(const Netlist& netlist);

}  // namespace weft
