#include "backend/table/write/memory_writer.hpp"

#include <fmt/format.h>

#include "backend/top/top_plan.hpp"

namespace weft::table {
namespace {

using namespace fmt::literals;

constexpr std::string_view memory_text = R"(// {depth} words of {width} bits.
module {top}_{name} (
    input  wire clk,
    input  wire [63:0] load,
    input  wire read,
    input  wire [{address_msb}:0] address,
    output wire [{data_msb}:0] data{again_port}
);
    wire unused_inputs = |{{clk, load, read, address}};
    wire [{banks_msb}:0] banks;
{blocks}{choice}endmodule
)";

constexpr std::string_view block_text =
    R"(    {top}_table_block #(.WIDTH({width}), .ADDRESS_BITS({address_bits}), .WRITABLE({writable:d}), .NUMBER_BITS({number_bits}), .NUMBER({number}),
        .CONTENTS({contents})
    ) block_{number} (.clk(clk), .load(load), .read(read), .address(address[{address_msb}:0]), .data(banks[{low}+:{width}]));
)";

constexpr std::string_view bank_mux = R"(
    reg [{index_msb}:0] bank_q;
    always @(posedge clk) if (read) bank_q <= address[{low}+:{index_bits}];
    {top}_mux #(.WIDTH({all_bits}), .SLICE_BITS({width}), .INDEX_BITS({index_bits})) choice (
        .word(banks), .index(bank_q), .slice(data));
)";

constexpr std::string_view bank_chooser = R"(
    {top}_table_chooser #(.BANKS({banks}), .WIDTH({width}), .INDEX_BITS({index_bits})) choice (
        .clk(clk), .read(read), .index(address[{low}+:{index_bits}]), .words(banks), .word(data), .again({again}));
)";

/// What takes a word from the bank that was read.
std::string bank_choice(const MemoryShape& shape, const Tiling& tiling, const Target& target,
                        std::string_view top) {
    const bool is_twice = shape.gives_word_twice();
    const unsigned index_bits = bits_to_number(tiling.banks);
    const auto filled = [&](std::string_view text) {
        return fmt::format(fmt::runtime(text), "top"_a = top, "index_bits"_a = index_bits,
                           "index_msb"_a = index_bits - 1, "low"_a = tiling.address_bits,
                           "banks"_a = tiling.banks, "all_bits"_a = tiling.banks * shape.width,
                           "width"_a = shape.width, "again"_a = is_twice ? "data_again" : "unused_again");
    };
    if (has_chooser(shape, tiling, target))
        return filled(is_twice ? "" : "    wire [{width}-1:0] unused_again;\n") + filled(bank_chooser);
    return filled(tiling.banks == 1 ? "    assign data = banks;\n" : bank_mux) +
           (is_twice ? "    assign data_again = data;\n" : "");
}

}  // namespace

std::string contents_literal(const Block& block) {
    constexpr std::string_view hex = "0123456789abcdef";
    std::string digits;
    std::uint64_t pending = 0;
    unsigned pending_bits = 0;
    for (const std::uint64_t word : block.words) {
        pending |= word << pending_bits;
        for (pending_bits += block.width; pending_bits >= 4; pending_bits -= 4, pending /= 16)
            digits += hex[pending % 16];
    }
    digits += hex[pending];
    while (digits.size() > 1 && digits.back() == '0') digits.pop_back();
    return fmt::format("{}'h{}", block.width * block.words.size(),
                       std::string(digits.rbegin(), digits.rend()));
}

std::string memory_module(const Memory& memory, const Target& target, BlockNumber first_block, bool writable,
                          std::string_view top) {
    const MemoryShape& shape = memory.shape();
    const Tiling tiling = tile(shape, target, writable);
    std::string blocks;
    for (std::size_t index = 0; index < tiling.blocks(); ++index) {
        const Block block = cut_block(memory, tiling, index);
        const std::size_t low = (block.bank * shape.width) + block.low;
        if (!writable && block.varying_bits() == 0) {
            blocks += fmt::format("    assign banks[{0}+:{1}] = {1}'h{2:x};\n", low, block.width,
                                  block.words.front());
            continue;
        }
        blocks += fmt::format(fmt::runtime(block_text), "top"_a = top, "width"_a = block.width,
                              "address_bits"_a = tiling.address_bits,
                              "address_msb"_a = tiling.address_bits - 1, "writable"_a = writable,
                              "number"_a = first_block.value + index, "number_bits"_a = first_block.bits,
                              "contents"_a = contents_literal(block), "low"_a = low);
    }
    return fmt::format(
        fmt::runtime(memory_text), "top"_a = top, "name"_a = shape.name, "depth"_a = shape.depth,
        "width"_a = shape.width, "address_msb"_a = bits_to_number(shape.depth) - 1,
        "data_msb"_a = shape.width - 1, "banks_msb"_a = (tiling.banks * shape.width) - 1, "blocks"_a = blocks,
        "again_port"_a = shape.gives_word_twice()
                             ? fmt::format(",\n    output wire [{}:0] data_again", shape.width - 1)
                             : "",
        "choice"_a = bank_choice(shape, tiling, target, top));
}

}  // namespace weft::table
