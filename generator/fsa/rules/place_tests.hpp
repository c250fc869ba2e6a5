#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "automaton/symbol_set.hpp"
#include "fsa/core/budget.hpp"
#include "fsa/core/numbering.hpp"

namespace weft::fsa {

/// A Boolean function of the next places of a record, each of which holds a byte or none.
enum class Test : std::uint32_t { fails, holds };

[[nodiscard]] constexpr std::uint32_t number_of(Test test) {
    return static_cast<std::uint32_t>(test);
}

/// Makes Tests, so that those that mean the same are equal.
///
/// A test is a reduced decision diagram (Bryant, 1986) over nine bits to a place: whether there is a byte,
/// and the byte. A node counts the bits that it passes over, so moving a test along the record copies none.
class PlaceTests {
public:
    explicit PlaceTests(const Budget& budget) : budget_(budget) {}

    /// The next place holds one of `symbols`.
    [[nodiscard]] Test byte_in(const SymbolSet& symbols);
    /// The same test, of the places after the next few.
    [[nodiscard]] Test later(Test test, unsigned places);
    [[nodiscard]] Test both(Test first, Test second) { return choose({first, second, Test::fails}); }
    [[nodiscard]] Test either(Test first, Test second) { return choose({first, Test::holds, second}); }
    [[nodiscard]] Test opposite(Test test) { return choose({test, Test::fails, Test::holds}); }

    /// What is left to test once the next place has been seen to hold `byte`.
    [[nodiscard]] Test after_byte(Test test, unsigned byte);
    /// The same for a place before the start of the record.
    [[nodiscard]] Test after_no_byte(Test test) { return after_place(test, 0); }
    /// Whether the test holds if the record ends here.
    [[nodiscard]] bool holds_at_end(Test test) const;
    /// How many bits come before the first that matters.
    [[nodiscard]] std::uint32_t lead(Test test) const { return node_of(test).lead; }

    /// The work so far. One operation can take exponential time, so it gives up when this is over the budget.
    /// Results mean nothing from then on, and the caller must check.
    [[nodiscard]] std::uint64_t steps() const;

private:
    struct Node {
        std::uint32_t lead;
        Test zero;
        Test one;
    };

    [[nodiscard]] Node node_of(Test test) const;
    Test make(Node node);
    Test after_place(Test test, unsigned place);
    /// The second where the first holds, and elsewhere the third.
    Test choose(std::array<Test, 3> tests);

    Budget budget_;
    Numbering nodes_;
    Numbering questions_;
    std::vector<Test> answers_;
};

}  // namespace weft::fsa
