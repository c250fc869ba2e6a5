#include "fsa/succinct/packed_operations.hpp"

#include <limits>
#include <optional>

#include "fsa/core/classes.hpp"
#include "fsa/succinct/pack.hpp"
#include "fsa/succinct/pack_search.hpp"
#include "fsa/succinct/unravel.hpp"

namespace weft::fsa {
namespace {

/// One side of a product, stepped by the product's classes.
class Operand {
public:
    /// In the place of a state, once nothing more can be accepted.
    static constexpr StateId failed = std::numeric_limits<StateId>::max();

    Operand(const Packed& packed, const SymbolClasses& classes, const Budget& budget)
        : walkable_(is_dyck(packed.form) ? pack(unravel(packed), PackedForm::sparse_fast, budget) : packed),
          columns_(classes.classes.size()) {
        for (std::size_t own = 0; own < packed.classes.size(); ++own) {
            for (const std::uint32_t column : classes.of(packed.classes[own])) columns_[column] = own;
        }
    }

    [[nodiscard]] StateId start() const { return walkable_.start; }
    [[nodiscard]] Accepts accepts(StateId state) const {
        return state == failed ? Accepts() : walkable_.accepts(state);
    }
    [[nodiscard]] StateId next(StateId state, std::size_t column) const {
        const std::optional<std::size_t> own = columns_[column];
        if (state == failed || !own) return failed;
        const StateId target = step(walkable_, state, *own);
        return target == walkable_.states && walkable_.accepts(target).empty() ? failed : target;
    }

private:
    Packed walkable_;
    std::vector<std::optional<std::size_t>> columns_;
};

}  // namespace

Packed complement(Packed packed) {
    for (Accepts& accepts : packed.outputs) accepts = negate(accepts);
    packed.signature.rules.clear();
    return packed;
}

Packed product(BooleanOperation operation, const Packed& first, const Packed& second, const Budget& budget) {
    const Signature signature = joined(first.signature, second.signature);
    std::vector<Label> labels = first.classes;
    labels.insert(labels.end(), second.classes.begin(), second.classes.end());
    const SymbolClasses classes = symbol_classes(signature, labels, budget);
    const Operand left(first, classes, budget);
    const Operand right(second, classes, budget);

    constexpr Walk::Node failure = {Operand::failed, Operand::failed};
    const bool needs_right = operation == BooleanOperation::both;
    const bool needs_left = needs_right || operation == BooleanOperation::first_only;
    const auto next = [&](Walk::Node pair, std::size_t column) {
        pair = {left.next(pair[0], column), right.next(pair[1], column)};
        const bool lost =
            (needs_left && pair[0] == Operand::failed) || (needs_right && pair[1] == Operand::failed);
        return lost ? failure : pair;
    };
    const Walk walk{
        signature,
        classes.classes,
        {left.start(), right.start()},
        next,
        [&](Walk::Node pair) { return combine(operation, left.accepts(pair[0]), right.accepts(pair[1])); },
        [&](Walk::Node pair) { return pair == failure; }};
    return pack_by_search(walk, first.form == PackedForm::acyclic ? PackedForm::fast : first.form, budget);
}

}  // namespace weft::fsa
