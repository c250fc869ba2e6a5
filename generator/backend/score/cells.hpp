#pragma once

#include "backend/score/scored.hpp"

/// The score cells of rtl_templates/, once for each lane. Where constants leave a cell nothing to do, none is
/// made.
namespace weft {

/// The inputs of `weft_score_add`.
struct Addition {
    Number score;
    Number step;  ///< In two's complement.
    Stream keep = !Stream{};
    Stream allowed = !Stream{};
    Score highest_sum = 0;
    bool shares_mask = false;  ///< Another cell masks the same score, and synthesis will do that once.
};

[[nodiscard]] Scored add_scores(StreamGraph& graph, Addition addition);

/// The better of two scores, or zero where neither is alive.
[[nodiscard]] Number max_score(StreamGraph& graph, Scored left, Scored right);

/// The best of any number of scores, in a balanced tree.
[[nodiscard]] Scored best_of(StreamGraph& graph, std::vector<Scored> scores);

}  // namespace weft
