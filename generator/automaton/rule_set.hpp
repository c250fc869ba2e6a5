#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "automaton/automaton.hpp"
#include "automaton/end_zero.hpp"
#include "automaton/header_test.hpp"
#include "automaton/weighted_automaton.hpp"
#include "support/error.hpp"

namespace weft {

/// The id of the hardware's end-of-record event, which no rule may have.
inline constexpr std::uint32_t end_of_record_id = 0xFFFFFFFF;

struct Rule {
    std::uint32_t id = 0;        ///< What matches call it; unique within a rule set.
    bool id_is_written = false;  ///< The file states the id. Otherwise it is the rule's position there.
    std::string name;            ///< Empty if the file gives none.
    std::string text;            ///< As written, for comments and reports.
    SourceLocation where;
    bool approximate = false;              ///< It never misses a true match, but may report others too.
    std::vector<std::string> host_checks;  ///< What the host must still check of each match.
    char strand = 0;          ///< '+' or '-' if it stands for one strand of a DNA query, and otherwise 0.
    std::string report_code;  ///< Of an ANML or MNRL element; empty if it has none.
    std::vector<std::string> assumptions;  ///< What must be true of the input for it to miss no match.
    std::optional<EndZero> end_zero;       ///< Its match at end 0, if it has one. It may then have no states.
    bool first_only = false;               ///< Of its matches in a record, only the first is reported.
    HeaderTest header;  ///< In a set with `frames`, it is reported only in the frames that pass this.
};

/// A rule that could not be built, and why.
struct UnsupportedRule {
    Rule rule;
    Diagnostic reason;
};

/// A rule whose matches have scores.
struct WeightedRule {
    RuleIndex rule = no_rule;
    WeightedAutomaton automaton;
    std::vector<std::uint32_t>
        columns;  ///< By state, as in Origin. Empty if the text does not spell the states.

    [[nodiscard]] Origin origin(StateId state) const {
        return {rule, state < columns.size() ? columns[state] : 0};
    }
};

/// What a front end makes of users' files. A rule is reported by `automaton` or is one of `weighted`.
struct RuleSet {
    std::vector<Rule> rules;
    Automaton automaton;
    std::vector<WeightedRule> weighted;
    std::vector<UnsupportedRule> unsupported;
    std::vector<Diagnostic> warnings;
    /// Below 8, each input byte is packed symbols of this width, and the automata read one symbol as a byte.
    unsigned lane_bits = 8;
    bool frames = false;   ///< A record is an Ethernet frame, of which the rules see the payload.
    bool offload = false;  ///< The rules are a filter in front of an IDS. It has `frames`.
    std::vector<UnsupportedRule> host_only;  ///< What that filter leaves out, since it would pass too much.
};

/// Adds the rules of `other` after those of `set`. Ids are left as they are.
void append(RuleSet& set, RuleSet other);

}  // namespace weft
