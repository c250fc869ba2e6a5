#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automaton/frame_fields.hpp"
#include "automaton/header_test.hpp"

namespace weft {

struct CheckSignal {
    std::uint32_t gate = 0;
    bool is_inverted = false;

    friend auto operator<=>(const CheckSignal&, const CheckSignal&) = default;
};

/// What one LUT can do: look a few bits of a field up in a table, or else AND other gates.
struct CheckGate {
    FrameField field{};
    std::vector<unsigned> bits;  ///< The lowest first.
    std::uint16_t table = 0;
    std::vector<CheckSignal> inputs;

    friend auto operator<=>(const CheckGate&, const CheckGate&) = default;
};

/// Tests of a frame's fields as a pipeline that takes a frame on every clock. No two gates are alike, so all
/// tests that name a port, or a byte of an address, share its comparison.
struct CheckNetwork {
    /// Each comes after its inputs. The first has none, and is always true.
    std::vector<CheckGate> gates;
    std::vector<unsigned> stages;     ///< By gate, from 1.
    std::vector<unsigned> registers;  ///< By gate: how many clocks its last reader waits.
    std::vector<CheckSignal> passes;  ///< By test.
    unsigned latency = 1;             ///< The last stage, which ends in a register for each test.

    /// A mask of those of the field that some gate looks at.
    [[nodiscard]] std::uint32_t bits_read(FrameField field) const;
};

[[nodiscard]] CheckNetwork check_network(std::span<const HeaderTest> tests, unsigned lut_inputs);

}  // namespace weft
