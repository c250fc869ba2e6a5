#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "frontend/regex/states/formulas.hpp"
#include "frontend/regex/syntax/tree.hpp"

/// A look-ahead that is too long to be a condition is an automaton, a *probe*, which runs beside the rule. In
/// the conditions of guards, Formulas::unknown(i) stands for "probe i matches from here".
namespace weft::regex {

struct Probes {
    const std::vector<State>& states;
    /// For each probe, a junction. The probe matches where a path from there reaches one that reports.
    std::vector<StateId> entries;
};

/// A state that has been entered, and how many bytes it has taken since.
struct Place {
    StateId state = 0;
    std::uint32_t taken = 0;

    friend auto operator<=>(const Place&, const Place&) = default;
};
using Places = std::set<Place>;

/// What the look-aheads that an attempt has passed still ask of the input.
struct Duties {
    std::set<Places> wanted;  ///< Of each of these, some place must go on to a match.
    Places banned;            ///< None of these may.

    [[nodiscard]] bool empty() const { return wanted.empty() && banned.empty(); }
    friend auto operator<=>(const Duties&, const Duties&) = default;
};

/// Duties without guards, and the condition under which they are what is asked.
struct DutyCase {
    ConditionId condition = always;
    Duties duties;
};

/// Moves duties over boundaries and bytes, by the subset construction. Its work counts against the limit on a
/// rule's expanded size.
class DutyTracker {
public:
    DutyTracker(const Tree& tree, Formulas& formulas, const Probes& probes)
        : tree_(tree), formulas_(formulas), probes_(probes) {}

    /// The ways, which exclude one another, to pass a guard with `condition` and those among the duties.
    /// Their conditions hold no unknown.
    [[nodiscard]] std::vector<DutyCase> cases(ConditionId condition, const Duties& duties);

    /// `symbols`, cut into classes that neither the duties nor `more` tell apart.
    [[nodiscard]] std::vector<SymbolSet> classes(const SymbolSet& symbols, const Duties& duties,
                                                 std::vector<SymbolSet> more = {});

    /// What is left after a byte, unless that breaks one. The duties have no guards.
    [[nodiscard]] std::optional<Duties> after(const Duties& duties, unsigned byte);

    /// Where a match that ends under `context` keeps its duties. Nothing, unless the next bytes decide that.
    [[nodiscard]] std::optional<ConditionId> kept_at_end(ConditionId context, const Duties& duties);

    void charge(std::uint64_t steps);

private:
    /// What has been taken to be true or false at this boundary.
    struct Assumed {
        std::map<std::uint32_t, bool> unknowns;
        std::map<ConditionId, bool> guards;
    };
    class EndSearch;

    /// Whether that reaches a match without a byte.
    bool enter(Places& places, std::vector<StateId> states);
    std::optional<Duties> moved(const Duties& duties, const auto& move);
    std::optional<Duties> with_probe(Duties duties, std::uint32_t probe, bool matches);
    [[nodiscard]] std::optional<StateId> guard_in(const Duties& duties) const;
    void split(const DutyCase& whole, const Assumed& assumed, std::size_t depth,
               std::vector<DutyCase>& cases);

    const Tree& tree_;
    Formulas& formulas_;
    const Probes& probes_;
    std::uint64_t work_ = 0;
};

}  // namespace weft::regex
