#pragma once

#include <string>
#include <vector>

#include "netlist/cost/tally.hpp"

namespace weft {

/// The delay of the beats that go past a stage: the cheapest chain of weft_delay_line and weft_delay_ring.
class Bypass {
public:
    Bypass(unsigned bits, unsigned beats, const Target& target);

    /// Synthesis keeps only the `bits` that are read.
    void add_cost(Tally& tally, unsigned bits) const;
    /// The templates that it uses, and some more than once.
    [[nodiscard]] std::vector<std::string_view> cells() const;
    /// Declares the wire `out`, and drives it with the concatenation of `in`.
    [[nodiscard]] std::string verilog(std::string_view top, std::string in, std::string_view out) const;

    unsigned width;
    unsigned depth;

private:
    struct Link {
        unsigned depth = 0;
        bool is_ring = false;

        [[nodiscard]] std::string_view cell() const { return is_ring ? "delay_ring" : "delay_line"; }
    };

    std::vector<Link> links_;
};

}  // namespace weft
