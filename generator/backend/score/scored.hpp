#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "automaton/weighted_automaton.hpp"
#include "backend/streams/stream_graph.hpp"

namespace weft {

/// A number at each position, least significant bit first. Bits beyond the last are 0.
using Number = std::vector<Stream>;

/// A score that may be minus infinity. Where it is not `alive`, its bits mean nothing.
struct Scored {
    Stream alive;
    Number bits;
    /// Of a rule that is built state by state: where all of these are false, every state's value is 0.
    std::vector<Stream> raised;
};

/// How many bits the numbers from 0 to `most` take.
[[nodiscard]] constexpr unsigned bits_for(Score most) {
    return most <= 0 ? 0 : static_cast<unsigned>(std::bit_width(static_cast<std::uint64_t>(most)));
}

/// How many bits the numbers from `least` to `most` take in two's complement.
[[nodiscard]] constexpr unsigned signed_bits(Score least, Score most) {
    return 1 + bits_for(std::max(most, -least - 1));
}

[[nodiscard]] constexpr bool bit_of(Score value, unsigned bit) {
    return ((static_cast<std::uint64_t>(value) >> bit) & 1U) != 0;
}

/// The low `bits` bits of `value`, in two's complement.
[[nodiscard]] inline Number constant_number(Score value, unsigned bits) {
    Number number;
    for (unsigned bit = 0; bit < bits; ++bit) number.push_back(Stream{}.inverted_if(bit_of(value, bit)));
    return number;
}

[[nodiscard]] inline Number delayed(Number number, std::int32_t positions) {
    for (Stream& bit : number) bit = bit.delayed(positions);
    return number;
}

}  // namespace weft
