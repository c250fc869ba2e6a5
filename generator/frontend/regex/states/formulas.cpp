#include "frontend/regex/states/formulas.hpp"

#include <algorithm>

#include "support/components.hpp"
#include "support/sort_unique.hpp"

namespace weft::regex {
namespace {

/// Unknowns are kept as tests of bytes from here on, which no look-ahead reaches.
constexpr std::int32_t first_unknown = 1 << 30;

}  // namespace

Formulas::Formulas() {
    intern({.kind = Condition::Kind::all_of});
    intern({.kind = Condition::Kind::any_of});
}

ConditionId Formulas::intern(Condition condition) {
    work_ += 1 + condition.operands.size();
    const auto [entry, is_new] =
        ids_.emplace(std::move(condition), static_cast<ConditionId>(conditions_.size()));
    if (is_new) conditions_.push_back(&entry->first);
    return entry->second;
}

ConditionId Formulas::combine(Condition::Kind kind, std::vector<ConditionId> operands) {
    sort_unique(operands);
    return operands.size() == 1 ? operands[0] : intern({.kind = kind, .operands = std::move(operands)});
}

std::vector<ConditionId> Formulas::flattened(Condition::Kind kind,
                                             const std::vector<ConditionId>& operands) const {
    std::vector<ConditionId> flat;
    for (const ConditionId id : operands) {
        const Condition& operand = (*this)[id];
        if (operand.kind == kind) {
            flat.insert(flat.end(), operand.operands.begin(), operand.operands.end());
        } else {
            flat.push_back(id);
        }
    }
    return flat;
}

ConditionId Formulas::byte(std::int32_t offset, const SymbolSet& symbols) {
    if (symbols.empty()) return impossible;
    return intern({.kind = Condition::Kind::byte, .offset = offset, .symbols = symbols});
}

ConditionId Formulas::all_of(const std::vector<ConditionId>& operands) {
    if (std::ranges::find(operands, impossible) != operands.end()) return impossible;
    std::map<std::int32_t, SymbolSet> bytes;
    std::vector<ConditionId> kept;
    std::vector<ConditionId> banned;
    for (const ConditionId id : flattened(Condition::Kind::all_of, operands)) {
        const Condition& operand = (*this)[id];
        if (operand.kind == Condition::Kind::byte && operand.offset < first_unknown) {
            bytes.emplace(operand.offset, SymbolSet::all()).first->second &= operand.symbols;
        } else if (operand.kind == Condition::Kind::none_of) {
            banned.insert(banned.end(), operand.operands.begin(), operand.operands.end());
        } else {
            kept.push_back(id);
        }
    }
    std::erase_if(banned, [&](ConditionId id) {
        const Condition& ban = (*this)[id];
        const auto required = ban.kind == Condition::Kind::byte ? bytes.find(ban.offset) : bytes.end();
        if (required != bytes.end()) required->second &= ~ban.symbols;
        return required != bytes.end();
    });
    for (const auto& [offset, symbols] : bytes) {
        if (symbols.empty()) return impossible;
        // A byte further off proves that this one is there.
        const bool is_furthest = offset == (offset < 0 ? bytes.begin()->first : bytes.rbegin()->first);
        if (is_furthest || !symbols.full()) kept.push_back(byte(offset, symbols));
    }
    if (!banned.empty()) kept.push_back(negation(any_of(banned)));
    return combine(Condition::Kind::all_of, std::move(kept));
}

ConditionId Formulas::any_of(const std::vector<ConditionId>& operands) {
    if (std::ranges::find(operands, always) != operands.end()) return always;
    std::map<std::int32_t, SymbolSet> bytes;
    std::vector<ConditionId> kept;
    for (const ConditionId id : flattened(Condition::Kind::any_of, operands)) {
        const Condition& operand = (*this)[id];
        if (operand.kind == Condition::Kind::byte) {
            bytes[operand.offset] |= operand.symbols;
        } else {
            kept.push_back(id);
        }
    }
    for (const auto& [offset, symbols] : bytes) kept.push_back(byte(offset, symbols));
    return combine(Condition::Kind::any_of, std::move(kept));
}

ConditionId Formulas::negation(ConditionId operand) {
    if (operand == always || operand == impossible) return operand == always ? impossible : always;
    if ((*this)[operand].kind == Condition::Kind::none_of) return any_of((*this)[operand].operands);
    return intern(
        {.kind = Condition::Kind::none_of, .operands = flattened(Condition::Kind::any_of, {operand})});
}

std::set<ConditionId> Formulas::parts_of(std::vector<ConditionId> roots) const {
    return closure(std::move(roots), [&](ConditionId id) { return std::span((*this)[id].operands); });
}

ConditionId Formulas::rewritten(ConditionId id,
                                const std::function<ConditionId(ConditionId, const Condition&)>& replace) {
    std::map<ConditionId, ConditionId> simpler;
    for (const ConditionId part : parts_of({id})) {
        const Condition& condition = (*this)[part];
        std::vector<ConditionId> operands = condition.operands;
        for (ConditionId& operand : operands) operand = simpler[operand];
        ConditionId& result = simpler[part] = part;
        if (condition.kind == Condition::Kind::byte) {
            result = replace(part, condition);
        } else if (operands != condition.operands) {
            result = condition.kind == Condition::Kind::all_of ? all_of(operands) : any_of(operands);
            if (condition.kind == Condition::Kind::none_of) result = negation(result);
        }
    }
    return simpler[id];
}

ConditionId Formulas::given(ConditionId id, std::int32_t offset, const SymbolSet& symbols) {
    return rewritten(id, [&](ConditionId same, const Condition& atom) {
        if (atom.offset != offset) return same;
        if ((atom.symbols & symbols).empty()) return impossible;
        return atom.symbols.includes(symbols) ? always : same;
    });
}

ConditionId Formulas::given_end(ConditionId id, std::int32_t offset) {
    return rewritten(id, [&](ConditionId same, const Condition& atom) {
        return atom.offset < offset ? same : impossible;
    });
}

ConditionId Formulas::shifted(ConditionId id, std::int32_t bytes) {
    if (bytes == 0) return id;
    return rewritten(
        id, [&](ConditionId, const Condition& atom) { return byte(atom.offset + bytes, atom.symbols); });
}

std::vector<SymbolSet> Formulas::classes_at(ConditionId id, std::int32_t offset) const {
    std::vector<SymbolSet> classes;
    for (const ConditionId part : parts_of({id})) {
        const Condition& atom = (*this)[part];
        if (atom.kind == Condition::Kind::byte && atom.offset == offset) classes.push_back(atom.symbols);
    }
    return classes;
}

bool Formulas::looks_behind(ConditionId id) const {
    return std::ranges::any_of(parts_of({id}), [&](ConditionId part) { return (*this)[part].offset < 0; });
}

ConditionId Formulas::unknown(std::uint32_t index) {
    return byte(first_unknown + static_cast<std::int32_t>(index), SymbolSet::all());
}

std::optional<std::uint32_t> Formulas::unknown_in(ConditionId id) const {
    for (const ConditionId part : parts_of({id})) {
        if ((*this)[part].offset >= first_unknown) return (*this)[part].offset - first_unknown;
    }
    return std::nullopt;
}

ConditionId Formulas::given_unknown(ConditionId id, std::uint32_t index, bool holds) {
    return given(id, first_unknown + static_cast<std::int32_t>(index),
                 holds ? SymbolSet::all() : SymbolSet());
}

void Formulas::export_to(Automaton& automaton) const {
    std::vector<ConditionId> used;
    for (const State& state : automaton.states) {
        if (state.condition != always) used.push_back(state.condition);
    }
    std::vector<ConditionId> renamed(conditions_.size(), always);
    for (const ConditionId id : parts_of(std::move(used))) {
        Condition condition = (*this)[id];
        for (ConditionId& operand : condition.operands) operand = renamed[operand];
        renamed[id] = automaton.add(std::move(condition));
    }
    for (State& state : automaton.states) state.condition = renamed[state.condition];
}

}  // namespace weft::regex
