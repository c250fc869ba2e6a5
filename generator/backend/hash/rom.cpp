#include "backend/hash/rom.hpp"

#include <algorithm>
#include <bit>

#include <fmt/format.h>

#include "backend/table/write/memory_writer.hpp"
#include "backend/top/top_plan.hpp"
#include "netlist/schedule/registers.hpp"

namespace weft::hash {
namespace {

using namespace fmt::literals;

constexpr std::string_view rom_text =
    R"(// {words} words of {width} bits. Each comes {clocks} clocks after its address.
module {module} #(
    parameter PORTS = 1
) (
    input  wire clk,
    input  wire [PORTS*{address_bits}-1:0] address,
    output wire [PORTS*{width}-1:0] data
);
    wire [PORTS*{row_bits}-1:0] row_address;
    wire unused_address = |row_address;
{blocks}
    genvar port;
    generate
        for (port = 0; port < PORTS; port = port + 1) begin : ports
            reg [{address_bits}-1:0] address_q;
            wire [{padded_bits}:0] padded = {{{padding}'d0, address_q}};
            wire unused_padding = padded[{padded_bits}];
            always @(posedge clk) address_q <= address[port*{address_bits}+:{address_bits}];
            assign row_address[port*{row_bits}+:{row_bits}] = padded[0+:{row_bits}];
            {top}_hash_choice #(.WIDTH({width}), .SLICES({slices}), .LEVELS({levels})) choice (
                .clk(clk), .index(padded[{row_bits}+:2*{levels}]), .slice(data[port*{width}+:{width}]),
                .row({{{row}}}));
        end
    endgenerate
endmodule
)";

constexpr std::string_view rom_block_text = R"(    wire [PORTS*{1}-1:0] part_{3};
    {0}_hash_block #(.WIDTH({1}), .ADDRESS_BITS({2}), .PORTS(PORTS),
        .CONTENTS({4})
    ) block_{3} (.clk(clk), .address(row_address), .data(part_{3}));
)";

unsigned bits_of_address(std::size_t words) {
    return std::max(bits_to_number(words), 1U);
}

std::size_t row_width(std::size_t words, unsigned width, unsigned address_bits) {
    return (((words - 1) >> address_bits) + 1) * width;
}

/// The one with the fewest blocks, and then the shortest row.
table::Tiling tile_rows(std::size_t words, unsigned width, unsigned ports, const Target& target) {
    table::Tiling best;
    unsigned block_width = target.block_ram.widest / ports;
    for (unsigned bits = bits_to_number(target.block_ram.bits / block_width);
         bits <= table::most_address_bits; ++bits, block_width /= 2) {
        const table::Tiling tiling = {std::min(bits, bits_of_address(words)), block_width, 1,
                                      ((row_width(words, width, bits) - 1) / block_width) + 1};
        if (best.banks == 0 || tiling.blocks() <= best.blocks()) best = tiling;
    }
    return best;
}

}  // namespace

unsigned read_ports(const Target& target) {
    // Blocks with words this wide make them by joining two ports, each of which can read.
    constexpr unsigned two_ports_wide = 32;
    return target.block_ram.widest >= two_ports_wide ? 2 : 1;
}

Rom::Rom(std::string name, std::size_t words, unsigned width, unsigned ports, const Target& target)
    : words_(words),
      width_(width),
      ports_(ports),
      tiling_(tile_rows(words, width, ports, target)),
      rows_({std::move(name), std::size_t{1} << tiling_.address_bits,
             row_width(words, width, tiling_.address_bits)}),
      levels_(std::max((bits_to_number(words_in_row()) + 1) / 2, 1U)) {}

void Rom::put(std::size_t address, unsigned low, std::uint64_t value) {
    rows_.put(address % rows_.shape().depth, ((address >> tiling_.address_bits) * width_) + low, value);
}

void Rom::slow_to(unsigned clocks) {
    levels_ = std::max(levels_, clocks - clocks_to_row);
}

unsigned Rom::address_bits() const {
    return bits_of_address(words_);
}

Resources Rom::cost(unsigned readers, const Target& target) const {
    std::uint64_t blocks = 0;
    Resources each = {.ffs = address_bits()};
    for (std::size_t index = 0; index < tiling_.blocks(); ++index) {
        const std::uint64_t varying = table::cut_block(rows_, tiling_, index).varying_bits();
        blocks += varying == 0 ? 0 : 1;
        each.ffs += std::popcount(varying);
    }
    std::size_t choices = words_in_row();
    for (unsigned level = 0; level < levels_; ++level, choices = (choices + 3) / 4) {
        each.ffs += (choices + 3) / 4 * width_;
        if (choices == 1) continue;
        each.luts += width_ * (target.lut_inputs < 6 ? choices * 3 / 4 : (choices + 2) / 4);
        each += delay_line_cost(choices > 2 ? 2 : 1, level + 2, target);
    }
    return {each.luts * readers, each.ffs * readers, blocks * ((readers + ports_ - 1) / ports_)};
}

VerilogFile Rom::write(std::string_view top) const {
    std::string blocks;
    std::string row;
    for (std::size_t index = tiling_.blocks(); index-- > 0;) {
        const table::Block block = table::cut_block(rows_, tiling_, index);
        if (!row.empty()) row += index % 4 == 3 ? ",\n                      " : ", ";
        if (block.varying_bits() == 0) {
            row += fmt::format("{}'h{:x}", block.width, block.words.front());
            continue;
        }
        row += fmt::format("part_{0}[port*{1}+:{1}]", index, block.width);
        blocks += fmt::format(fmt::runtime(rom_block_text), top, block.width, tiling_.address_bits, index,
                              table::contents_literal(block));
    }
    const std::string module = template_module(top, name());
    const unsigned padded_bits = tiling_.address_bits + (2 * levels_);
    return generated_file(
        module, fmt::format(fmt::runtime(rom_text), "module"_a = module, "top"_a = top, "words"_a = words_,
                            "width"_a = width_, "clocks"_a = clocks(), "address_bits"_a = address_bits(),
                            "row_bits"_a = tiling_.address_bits, "blocks"_a = blocks,
                            "padded_bits"_a = padded_bits, "padding"_a = padded_bits + 1 - address_bits(),
                            "slices"_a = words_in_row(), "levels"_a = levels_, "row"_a = row));
}

}  // namespace weft::hash
