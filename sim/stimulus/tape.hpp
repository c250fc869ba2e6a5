#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "automaton/symbol_set.hpp"

namespace weft {

/// A record in the making: the bytes that each position may still hold, and the range that the record must
/// cover. Positions are relative to boundary 0, which it always has. A position that may hold nothing lies
/// outside the record. Methods that return false have met a contradiction.
class Tape {
public:
    struct Mark {
        std::size_t changes;
        std::int64_t begin;
        std::int64_t end;
    };

    explicit Tape(const SymbolSet& alphabet) : alphabet_(alphabet) {}

    /// If the record has a byte at `position`, it is one of `symbols`.
    bool restrict(std::int64_t position, const SymbolSet& symbols);
    /// The record has a byte at `position`, and it is one of `symbols`.
    bool require(std::int64_t position, const SymbolSet& symbols);

    [[nodiscard]] const SymbolSet& at(std::int64_t position) const;
    /// Whether nothing has been asked of the bytes before `boundary`.
    [[nodiscard]] bool is_free_before(std::int64_t boundary) const {
        return boundary <= begin_ && at(boundary - 1) == alphabet_;
    }

    [[nodiscard]] Mark mark() const { return {changes_.size(), begin_, end_}; }
    void go_back(const Mark& mark);

    /// A record that meets all of it, with a few bytes to spare on each side where they are allowed.
    [[nodiscard]] std::string fill(std::mt19937_64& random) const;

private:
    SymbolSet alphabet_;
    std::unordered_map<std::int64_t, SymbolSet> allowed_;
    std::vector<std::pair<std::int64_t, SymbolSet>> changes_;
    std::int64_t begin_ = 0;
    std::int64_t end_ = 0;
};

}  // namespace weft
