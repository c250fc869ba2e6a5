#include "frontend/regex/look_ahead/duties.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "support/limit_errors.hpp"
#include "support/sort_unique.hpp"

namespace weft::regex {
namespace {

void for_each_place(const Duties& duties, const auto& visit) {
    for (const Places& places : duties.wanted) std::ranges::for_each(places, visit);
    std::ranges::for_each(duties.banned, visit);
}

}  // namespace

/// Tries every text that can follow a match's end, and gives up if one leaves the duties open for ever.
class DutyTracker::EndSearch {
public:
    explicit EndSearch(DutyTracker& tracker) : tracker_(tracker), formulas_(tracker.formulas_) {}

    /// Wherever `context` holds, this tells whether the duties at `offset` are kept.
    ConditionId kept(const Duties& duties, ConditionId context, std::int32_t offset) {
        constexpr std::uint32_t furthest = 256;
        if (duties.empty()) return always;
        if (const auto known = known_.find({duties, context, offset}); known != known_.end())
            return known->second;
        const auto horizon = std::min(tracker_.tree_.options().limits.max_look_around, furthest);
        is_open_ = is_open_ || std::cmp_greater(offset, horizon) || !path_.emplace(duties, context).second;
        if (is_open_) return impossible;
        std::vector<ConditionId> ways;
        for (const DutyCase& one : tracker_.cases(always, duties)) {
            const ConditionId here = formulas_.shifted(one.condition, offset);
            const ConditionId both = formulas_.all_of({context, here});
            if (both == impossible) continue;
            // Tests of bytes that are past would pile up, and hide that the search has come round.
            const ConditionId known = formulas_.looks_behind(one.condition) ? context : both;
            ways.push_back(formulas_.all_of({here, kept_over_byte(one.duties, known, offset)}));
        }
        path_.erase({duties, context});
        return known_[{duties, context, offset}] = formulas_.any_of(ways);
    }

    [[nodiscard]] bool is_open() const { return is_open_; }

private:
    ConditionId kept_over_byte(const Duties& duties, ConditionId context, std::int32_t offset) {
        if (duties.empty()) return always;
        std::vector<ConditionId> ways;
        bool is_sure = true;
        const auto add = [&](ConditionId text, ConditionId then) {
            ways.push_back(formulas_.all_of({text, then}));
            is_sure = is_sure && then == always;
        };
        if (formulas_.given_end(context, offset) != impossible) {
            add(formulas_.negation(formulas_.byte(offset, SymbolSet::all())),
                duties.wanted.empty() ? always : impossible);
        }
        for (const SymbolSet& symbols :
             tracker_.classes(SymbolSet::all(), duties, formulas_.classes_at(context, offset))) {
            const ConditionId rest = formulas_.given(context, offset, symbols);
            if (rest == impossible || is_open_) continue;
            const std::optional<Duties> next = tracker_.after(duties, symbols.nth(0));
            add(formulas_.byte(offset, symbols), next ? kept(*next, rest, offset + 1) : impossible);
        }
        return is_sure && !ways.empty() ? always : formulas_.any_of(ways);
    }

    DutyTracker& tracker_;
    Formulas& formulas_;
    std::map<std::tuple<Duties, ConditionId, std::int32_t>, ConditionId> known_;
    std::set<std::pair<Duties, ConditionId>> path_;
    bool is_open_ = false;
};

void DutyTracker::charge(std::uint64_t steps) {
    work_ += steps;
    // A prefilter can be widened instead.
    const std::uint64_t limit =
        tree_.options().limits.max_expanded_size / (tree_.options().prefilter ? 10 : 1);
    if (work_ + formulas_.work() <= limit) return;
    throw Refusal(
        "too-large",
        past_limit("following its look-ahead takes this rule", limit, "steps", "--max-expanded-size"), 0);
}

bool DutyTracker::enter(Places& places, std::vector<StateId> states) {
    std::set<StateId> junctions;
    while (!states.empty()) {
        const StateId id = states.back();
        states.pop_back();
        charge(1);
        const State& state = probes_.states[id];
        if (!state.reports.empty()) return true;
        if (state.kind != State::Kind::guard || state.condition != always) {
            places.insert({id});
        } else if (junctions.insert(id).second) {
            states.insert(states.end(), state.next.begin(), state.next.end());
        }
    }
    return false;
}

/// `move(place, to)` adds what a place becomes, and tells whether that is a match.
std::optional<Duties> DutyTracker::moved(const Duties& duties, const auto& move) {
    const auto matches = [&](const Places& from, Places& to) {
        charge(from.size() / 4);
        return std::ranges::any_of(from, [&](const Place& place) { return move(place, to); });
    };
    Duties next;
    if (matches(duties.banned, next.banned)) return std::nullopt;
    for (const Places& from : duties.wanted) {
        Places to;
        if (matches(from, to)) continue;
        if (to.empty()) return std::nullopt;
        next.wanted.insert(std::move(to));
    }
    return next;
}

std::optional<Duties> DutyTracker::after(const Duties& duties, unsigned byte) {
    return moved(duties, [&](const Place& place, Places& to) {
        const State& state = probes_.states[place.state];
        if (!state.symbols.contains(byte)) return false;
        const std::uint32_t taken = place.taken + 1;
        if (state.repeat.max == unbounded) {
            to.insert({place.state, std::min(taken, state.repeat.min - 1)});
        } else if (taken < state.repeat.max) {
            to.insert({place.state, taken});
        }
        return taken >= state.repeat.min && enter(to, state.next);
    });
}

std::optional<Duties> DutyTracker::with_probe(Duties duties, std::uint32_t probe, bool matches) {
    Places places;
    if (enter(places, {probes_.entries[probe]})) return matches ? std::optional(duties) : std::nullopt;
    if (matches && places.empty()) return std::nullopt;
    if (matches) {
        duties.wanted.insert(std::move(places));
    } else {
        duties.banned.merge(places);
    }
    return duties;
}

std::optional<StateId> DutyTracker::guard_in(const Duties& duties) const {
    std::optional<StateId> guard;
    for_each_place(duties, [&](const Place& place) {
        if (probes_.states[place.state].kind == State::Kind::guard) guard = place.state;
    });
    return guard;
}

void DutyTracker::split(const DutyCase& whole, const Assumed& assumed, std::size_t depth,
                        std::vector<DutyCase>& cases) {
    if (whole.condition == impossible) return;
    tree_.check_depth(depth, 0);
    charge(1);
    const std::optional<std::uint32_t> probe = formulas_.unknown_in(whole.condition);
    const std::optional<StateId> guard = probe ? std::nullopt : guard_in(whole.duties);
    if (!probe && !guard) return cases.push_back(whole);
    for (const bool holds : {true, false}) {
        Assumed more = assumed;
        ConditionId condition = whole.condition;
        std::optional<Duties> duties;
        if (probe) {
            if (more.unknowns.try_emplace(*probe, holds).first->second != holds) continue;
            condition = formulas_.given_unknown(condition, *probe, holds);
            duties = with_probe(whole.duties, *probe, holds);
        } else if (guard) {
            const State& state = probes_.states[*guard];
            if (more.guards.try_emplace(state.condition, holds).first->second != holds) continue;
            condition =
                formulas_.all_of({condition, holds ? state.condition : formulas_.negation(state.condition)});
            duties = moved(whole.duties, [&](const Place& place, Places& to) {
                if (place.state == guard) return holds && enter(to, state.next);
                to.insert(place);
                return false;
            });
        }
        if (duties) split({condition, *std::move(duties)}, more, depth + 1, cases);
    }
}

std::vector<DutyCase> DutyTracker::cases(ConditionId condition, const Duties& duties) {
    std::vector<DutyCase> all;
    split({condition, duties}, {}, 0, all);
    return all;
}

std::vector<SymbolSet> DutyTracker::classes(const SymbolSet& symbols, const Duties& duties,
                                            std::vector<SymbolSet> more) {
    for_each_place(duties, [&](const Place& place) { more.push_back(probes_.states[place.state].symbols); });
    sort_unique(more);
    std::vector<SymbolSet> parts(symbols.empty() ? 0 : 1, symbols);
    for (const SymbolSet& cut : more) {
        for (std::size_t i = parts.size(); i-- > 0;) {
            const SymbolSet inside = parts[i] & cut;
            if (inside.empty() || inside == parts[i]) continue;
            parts[i] &= ~cut;
            parts.push_back(inside);
        }
    }
    charge(parts.size());
    return parts;
}

std::optional<ConditionId> DutyTracker::kept_at_end(ConditionId context, const Duties& duties) {
    EndSearch search(*this);
    std::vector<ConditionId> ways;
    for (const DutyCase& one : cases(context, duties))
        ways.push_back(formulas_.all_of({one.condition, search.kept(one.duties, one.condition, 0)}));
    return search.is_open() ? std::nullopt : std::optional(formulas_.any_of(ways));
}

}  // namespace weft::regex
