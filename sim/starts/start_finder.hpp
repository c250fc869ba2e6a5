#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "automaton/match.hpp"
#include "automaton/rule_set.hpp"

namespace weft {

/// A record's bytes, as far as they have arrived, without the first `dropped`.
struct RecordText {
    std::string_view bytes;
    std::uint64_t dropped = 0;
};

/// Finds where matches start: see search.h. A match costs in proportion to its length, times its rule's size.
class StartFinder {
public:
    /// `rules` must outlive this.
    explicit StartFinder(const RuleSet& rules);
    ~StartFinder();

    /// How many bytes come before the leftmost match with this end and score; nothing if there is no such
    /// match. `text` has all that the rule looks ahead at. A rule's matches in a record are best given in
    /// order.
    [[nodiscard]] std::optional<std::uint64_t> start_of(const Match& match, RecordText text);

    /// What lies between `start` and `end`, with a byte for each symbol.
    [[nodiscard]] std::string text_between(std::uint64_t start, std::uint64_t end, RecordText text) const;

    /// How many of a record's first bytes no match needs that ends at `end` or later.
    [[nodiscard]] std::uint64_t needless_bytes(std::uint64_t end) const;

private:
    struct Search;

    const RuleSet& rules_;
    std::unique_ptr<Search> search_;
    std::uint64_t reach_ = 0;  ///< How many symbols before its end a match and its conditions can begin.
};

/// What a StartFinder needs of a record that arrives in pieces.
class RecordTail {
public:
    void append(std::string_view bytes) { bytes_ += bytes; }
    /// May drop the record's first `count` bytes.
    void forget(std::uint64_t count);
    [[nodiscard]] RecordText text() const { return {bytes_, dropped_}; }

private:
    std::string bytes_;
    std::uint64_t dropped_ = 0;
};

}  // namespace weft
