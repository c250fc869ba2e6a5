#include "fsa/zip/alphabet.hpp"

#include <algorithm>

#include "fsa/core/classes.hpp"
#include "fsa/zip/unzip.hpp"

namespace weft::fsa {
namespace {

/// The same table with finer classes. Those outside its alphabet lead to a new trap.
ZDfa with_classes(ZDfa zdfa, const Signature& signature, const SymbolClasses& finer, const Budget& budget) {
    const bool grows = signature.alphabet != zdfa.table.signature.alphabet;
    if (grows) zdfa = unzip(zdfa, budget);
    const Dfa& table = zdfa.table;
    check_budget(budget, "joining the alphabets", signature, 0, table.size() * finer.classes.size());
    std::vector<std::optional<std::size_t>> old_columns(finer.classes.size());
    for (std::size_t old = 0; old < table.classes.size(); ++old) {
        for (const std::uint32_t column : finer.of(table.classes[old])) old_columns[column] = old;
    }

    ZDfa result{{signature, finer.classes, {}, table.output, table.outputs}, {}, zdfa.pointers};
    const Position trap{0, table.size()};
    for (StateId state = 0; state < table.size(); ++state) {
        for (const auto& old : old_columns) result.push_cell(old ? zdfa.step({0, state}, *old) : trap);
    }
    if (grows) {
        std::vector<Accepts>& outputs = result.table.outputs;
        const auto rejecting =
            static_cast<std::uint32_t>(std::ranges::find(outputs, Accepts()) - outputs.begin());
        if (rejecting == outputs.size()) outputs.emplace_back();
        result.table.output.push_back(rejecting);
        for (std::size_t column = 0; column < finer.classes.size(); ++column) result.push_cell(trap);
    }
    return result;
}

}  // namespace

ZDfa over_alphabet(ZDfa zdfa, Label alphabet, const Budget& budget) {
    Signature signature = zdfa.table.signature;
    signature.alphabet = signature.alphabet | alphabet;
    const SymbolClasses classes = symbol_classes(signature, zdfa.table.classes, budget);
    return with_classes(std::move(zdfa), signature, classes, budget);
}

void share_classes(ZDfa& first, ZDfa& second, const Budget& budget) {
    const Signature signature = joined(first.table.signature, second.table.signature);
    std::vector<Label> labels = first.table.classes;
    labels.insert(labels.end(), second.table.classes.begin(), second.table.classes.end());
    const SymbolClasses classes = symbol_classes(signature, labels, budget);
    first = with_classes(std::move(first), signature, classes, budget);
    second = with_classes(std::move(second), signature, classes, budget);
}

}  // namespace weft::fsa
