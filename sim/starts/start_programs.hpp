#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "automaton/rule_set.hpp"
#include "sim/starts/search.h"
#include "support/components.hpp"
#include "support/numbering.hpp"

namespace weft {

/// The tables that search.h runs. A program is built when it is first asked for, as few rules match.
class StartPrograms {
public:
    /// `rules` must outlive this.
    explicit StartPrograms(const RuleSet& rules);

    /// One for each rule, sorted by id.
    [[nodiscard]] std::span<const StartProgram> all() const { return programs_; }
    /// Builds the program, and returns how many cells a run of it takes.
    std::uint64_t build(std::size_t index);

    /// They last until the next build().
    [[nodiscard]] StartTables tables() const;
    [[nodiscard]] std::span<const StartNode> nodes() const { return nodes_; }
    [[nodiscard]] std::span<const StartInput> inputs() const { return inputs_; }
    [[nodiscard]] std::span<const std::uint32_t> classes() const { return class_words_; }

private:
    class Builder;
    struct Source {
        RuleIndex rule = 0;
        const WeightedAutomaton* weighted = nullptr;
        std::optional<std::uint64_t> cells;  ///< Once it is built.
    };

    const RuleSet& rules_;
    PackedLists dependencies_;
    PackedLists reporters_;
    std::vector<std::uint32_t>
        ranks_;  ///< By state: 0 if it takes bytes, or its place in evaluation_order().
    std::vector<Source> sources_;
    std::vector<StartProgram> programs_;
    std::vector<StartNode> nodes_;
    std::vector<StartInput> inputs_;
    Interned<SymbolSet> class_numbers_;
    std::vector<std::uint32_t> class_words_;
    std::uint64_t cells_ = 0;
};

}  // namespace weft
