#include "fsa/core/blame.hpp"

#include <set>

#include "support/hash.hpp"

namespace weft::fsa {

Blame blame_subsets(const Nfa& nfa, std::uint32_t count,
                    const std::function<std::span<const StateId>(std::uint32_t)>& subset) {
    constexpr std::uint32_t sample_size = 20'000;
    const auto owners = nearest_rules(nfa);
    std::vector<std::uint64_t> occurrences(nfa.states.size());
    std::map<std::uint32_t, std::set<std::uint64_t>> combinations;
    std::map<std::uint32_t, std::size_t> states_seen;
    for (std::uint32_t number = 0; number < count; number += count / sample_size + 1) {
        std::map<std::uint32_t, std::uint64_t> hashes;
        for (const StateId state : subset(number)) {
            const std::optional<std::uint32_t> rule = owners[state];
            if (!rule) continue;
            if (occurrences[state]++ == 0) ++states_seen[*rule];
            hashes[*rule] = mix(hashes[*rule], state);
        }
        for (const auto& [rule, hash] : hashes) combinations[rule].insert(hash);
    }
    Blame blame;
    for (const auto& [rule, seen] : combinations) {
        if (seen.size() > states_seen[rule]) blame[rule] = seen.size() - states_seen[rule];
    }
    return blame.empty() ? blame_rules(nfa, occurrences) : blame;
}

}  // namespace weft::fsa
