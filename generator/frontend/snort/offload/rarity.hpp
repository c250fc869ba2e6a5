#pragma once

#include "automaton/header_test.hpp"
#include "frontend/regex/syntax/tree.hpp"
#include "frontend/snort/places.hpp"

/// A rough guess at how seldom ordinary traffic has something. A rarity of n bits is one frame in 2^n, and
/// the rarities of a rule's parts add up.
namespace weft::snort {

/// The chance of a byte in whichever it is commonest in: text, binary headers, or compressed data.
[[nodiscard]] double byte_chance(unsigned byte);

/// Of a plain node for what `buffer` holds. Text counts by its bytes, less the number of places where it may
/// stand, and stock phrases count for next to nothing.
[[nodiscard]] double text_rarity(regex::Tree& tree, regex::NodeId chain, const Buffer& buffer,
                                 const Margins& margins);

/// Of a line, a URI or a header's value of such a size.
[[nodiscard]] double size_rarity(const Room& size);

/// Of a test that looks at no address, among the frames of a mix of common protocols.
[[nodiscard]] double header_rarity(const HeaderTest& test);

}  // namespace weft::snort
