#pragma once

#include <vector>

#include "backend/score/score_graph.hpp"
#include "backend/score/scored.hpp"
#include "backend/streams/toolkit.hpp"

namespace weft {

/// Numbers the classes of bytes that a rule's scores tell apart, so that a transition looks its step up in
/// LUTs of its own. A systolic array then passes a few bits of code along, instead of every row of its
/// matrix.
class LetterCode {
public:
    LetterCode(const ScoreGraph& nodes, StreamToolkit& toolkit);

    /// For each of `sets`, which are made of the classes of `letters`: whether the position holds a byte of
    /// it.
    [[nodiscard]] Number look_up(const LetterScores& letters, const std::vector<SymbolSet>& sets);

private:
    StreamToolkit& toolkit_;
    std::vector<SymbolSet> classes_;  ///< Empty if there are too many for a LUT.
};

/// The position holds a byte of `set`, which is a part of `known`. Other bytes, and positions without one,
/// may give either answer, so a set and its complement share a decoder.
[[nodiscard]] Stream holds_within(Decoders& decoders, const SymbolSet& set, const SymbolSet& known);

}  // namespace weft
