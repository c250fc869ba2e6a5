#include <fmt/format.h>

#include "backend/hash/downwards.hpp"
#include "backend/hash/filter.hpp"

namespace weft::hash {
namespace {

using namespace fmt::literals;

constexpr std::string_view filter_text =
    R"(// Bit i of `hits`: the {bytes} bytes that end on lane i may be a key. It comes {clocks} clocks after `window`.
module {module} (
    input  wire clk,
    input  wire [8*({lanes}+{bytes}-1)-1:0] window,
    output reg  [{lanes}-1:0] hits
);
    wire [{lanes}*{probes}-1:0] bits;

    genvar first, port;
    generate
        for (first = 0; first < {lanes}; first = first + {ports}) begin : copies
            localparam PORTS = first + {ports} <= {lanes} ? {ports} : 1;
            wire [PORTS*{address_bits}-1:0] {addresses};
            wire [PORTS-1:0] {outputs};
{memories}
            for (port = 0; port < PORTS; port = port + 1) begin : ports
                wire [8*{bytes}-1:0] key = window[8*(first+port)+:8*{bytes}];
                reg [{digest_bits}-1:0] digest;
                wire unused_bits = |{{key, digest}};
                always @(posedge clk) begin
{digest}                    hits[first+port] <= &bits[(first+port)*{probes}+:{probes}];
                end
{wires}            end
        end
    endgenerate
endmodule
)";

VerilogFile filter_file(const Filter& filter, unsigned lanes, std::string_view top) {
    std::string digest;
    for (unsigned bit = 0; bit < Digest::bits; ++bit) {
        const std::vector<unsigned>& taps = filter.digest.taps(bit);
        digest += fmt::format("{:20}digest[{}] <= ^{{{}}};\n", "", bit, downwards(taps.size(), [&](auto at) {
                                  const unsigned byte = filter.key_bytes - 1 - (taps[at] / 8);
                                  return fmt::format("key[{}]", (8 * byte) + (taps[at] % 8));
                              }));
    }
    const std::size_t probes = filter.probes.size();
    const unsigned address_bits = filter.probes.front().memory.address_bits();
    std::string memories;
    std::string wires;
    for (std::size_t index = 0; index < probes; ++index) {
        const Filter::Probe& probe = filter.probes[index];
        memories += fmt::format(
            "{0:12}{1}_{2} #(.PORTS(PORTS)) probe_{3} (.clk(clk), .address(address_{3}), .data(bit_{3}));\n",
            "", top, probe.memory.name(), index);
        wires += fmt::format(
            "{0:16}assign address_{1}[port*{2}+:{2}] = {{{3}}};\n"
            "{0:16}assign bits[(first+port)*{4}+{1}] = bit_{1}[port];\n",
            "", index, address_bits,
            downwards(address_bits,
                      [&](auto at) { return fmt::format("digest[{}]", probe.digest_bits[at]); }),
            probes);
    }
    const std::string module = template_module(top, filter.name);
    return generated_file(
        module,
        fmt::format(fmt::runtime(filter_text), "module"_a = module, "bytes"_a = filter.key_bytes,
                    "clocks"_a = filter.clocks(), "lanes"_a = lanes, "probes"_a = probes,
                    "ports"_a = filter.probes.front().memory.ports(), "address_bits"_a = address_bits,
                    "addresses"_a = downwards(probes, [](auto at) { return fmt::format("address_{}", at); }),
                    "outputs"_a = downwards(probes, [](auto at) { return fmt::format("bit_{}", at); }),
                    "memories"_a = memories, "digest_bits"_a = Digest::bits, "digest"_a = digest,
                    "wires"_a = wires));
}

}  // namespace

std::vector<VerilogFile> write_filters(std::span<const Filter> filters, unsigned lanes,
                                       std::string_view top) {
    std::vector<VerilogFile> files = {template_file(top, "hash_block"), template_file(top, "hash_choice"),
                                      template_file(top, "delay_line")};
    for (const Filter& filter : filters) {
        files.push_back(filter_file(filter, lanes, top));
        for (const Filter::Probe& probe : filter.probes) files.push_back(probe.memory.write(top));
    }
    return files;
}

std::string filter_instances(std::span<const Filter> filters, unsigned lanes, std::string_view top) {
    std::string text;
    for (const Filter& filter : filters) {
        text += fmt::format(
            "    wire [{0}-1:0] hits_{1};\n"
            "    {2} key_{1} (.clk(clk), .window(window[{3}+:{4}]), .hits(hits_{1}));\n",
            lanes, filter.key_bytes, template_module(top, filter.name),
            8 * (filters.back().key_bytes - filter.key_bytes), 8 * (lanes + filter.key_bytes - 1));
    }
    return text;
}

}  // namespace weft::hash
