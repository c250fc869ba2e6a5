#include "fsa/zip/minimize_zipped.hpp"

#include <algorithm>

#include "fsa/basic/refine.hpp"
#include "fsa/core/numbering.hpp"
#include "fsa/zip/unzip.hpp"
#include "fsa/zip/zip.hpp"

namespace weft::fsa {

std::vector<std::uint32_t> refine_with_zips(const ZDfa& zdfa) {
    Numbering kinds;
    std::vector<std::uint32_t> colours;
    std::vector<std::uint32_t> key;
    for (StateId state = 0; state < zdfa.table.size(); ++state) {
        const auto skips =
            std::span(zdfa.skips).subspan(zdfa.table.cell(state, 0), zdfa.table.classes.size());
        key.assign(skips.begin(), skips.end());
        key.push_back(zdfa.table.output[state]);
        colours.push_back(kinds.number(key));
    }
    return refine(zdfa.table, colours);
}

ZDfa minimize(const ZDfa& zdfa, const Budget& budget) {
    const ZDfa reduced = zip(zdfa);
    const std::vector<std::uint64_t> lengths = shortest_words(reduced);
    std::vector<std::uint64_t> levels = lengths;
    std::ranges::sort(levels);
    const auto next_stop = [&](Position at) {
        if (at.skip == 0) return at;
        const std::uint64_t level = *std::prev(std::ranges::upper_bound(levels, lengths[at.state] + at.skip));
        return Position{static_cast<std::uint32_t>(level - lengths[at.state]), at.state};
    };
    const ZDfa aligned = expand(reduced, next_stop, budget);
    return zip(quotient(aligned, refine_with_zips(aligned)));
}

}  // namespace weft::fsa
