#include "backend/narrow/bypass.hpp"

#include <bit>

#include <fmt/format.h>

#include "backend/verilog/sections.hpp"
#include "backend/verilog/verilog_file.hpp"
#include "netlist/cost/memories.hpp"
#include "netlist/schedule/registers.hpp"

namespace weft {
namespace {

constexpr unsigned shortest_ring = 3;

void add_link(Tally& tally, unsigned bits, unsigned depth, bool is_ring) {
    if (!is_ring) {
        tally.counted += delay_line_cost(bits, depth, tally.target);
        return;
    }
    const auto address_bits = static_cast<unsigned>(std::bit_width(depth - 2));
    add_ram(tally, address_bits, bits);
    tally.ffs += bits + (2 * address_bits);
    tally.luts += 2 * tally.counter(address_bits);
}

}  // namespace

Bypass::Bypass(unsigned bits, unsigned beats, const Target& target) : width(bits), depth(beats) {
    const auto area = [&](const std::vector<Link>& links) {
        Tally tally{target};
        for (const Link& link : links) add_link(tally, width, link.depth, link.is_ring);
        return area_in_luts(tally.total(), target);
    };
    links_ = {{depth, false}};
    // One deep ring may be block RAM where several of the target's usual depth are not.
    for (const unsigned longest : {(1U << target.habits.queue_address_bits) + 1, depth}) {
        std::vector<Link> chain;
        for (unsigned left = depth; left > 0; left -= chain.back().depth) {
            const unsigned length = std::min(left, longest);
            chain.push_back(
                {length, length >= shortest_ring && area({{length, true}}) < area({{length, false}})});
        }
        if (area(chain) < area(links_)) links_ = std::move(chain);
    }
}

void Bypass::add_cost(Tally& tally, unsigned bits) const {
    for (const Link& link : links_) add_link(tally, bits, link.depth, link.is_ring);
}

std::vector<std::string_view> Bypass::cells() const {
    std::vector<std::string_view> names;
    names.reserve(links_.size());
    for (const Link& link : links_) names.push_back(link.cell());
    return names;
}

std::string Bypass::verilog(std::string_view top, std::string in, std::string_view out) const {
    std::string text;
    for (std::size_t index = 0; index < links_.size(); ++index) {
        const Link& link = links_[index];
        std::string wire = index + 1 == links_.size() ? std::string(out) : fmt::format("{}{}", out, index);
        text += fmt::format("    wire [{}:0] {};\n", width - 1, wire);
        text +=
            wrapped(fmt::format("{0} #(.WIDTH({1}), .DEPTH({2})) {3}_delay (.clk(clk), {4}.enable(enable), "
                                ".in_data({{{5}}}), .out_data({3}));",
                                template_module(top, link.cell()), width, link.depth, wire,
                                link.is_ring ? ".rst(rst), " : "", in),
                    4);
        in = std::move(wire);
    }
    return text;
}

}  // namespace weft
