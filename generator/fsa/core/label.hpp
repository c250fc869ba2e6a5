#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "automaton/symbol_set.hpp"

namespace weft::fsa {

using Symbol = std::uint64_t;

inline constexpr unsigned max_symbol_bits = 64;

/// A set of symbols of one width. A symbol's highest bit is its first in the stream.
///
/// It is a decision diagram with a level for each bit, so a union of products of byte sets stays small at any
/// width, and both splitting off a bit and putting one in front take constant time. Diagrams are interned for
/// the life of the process: a Label is one pointer, and equal sets are equal pointers. Safe across threads.
class Label {
public:
    /// The empty set of symbols of no bits.
    Label() : Label(none(0)) {}

    [[nodiscard]] static Label none(unsigned bits);
    [[nodiscard]] static Label all(unsigned bits);
    [[nodiscard]] static Label single(Symbol symbol, unsigned bits);
    /// The members of `set` that fit in `bits` bits, 8 or fewer.
    [[nodiscard]] static Label of(const SymbolSet& set, unsigned bits = 8);
    /// The symbols that are 0 and then one of `zero`, or 1 and then one of `one`.
    [[nodiscard]] static Label branch(Label zero, Label one);

    [[nodiscard]] unsigned bits() const { return node_->bits; }
    [[nodiscard]] bool empty() const { return node_->size == 0; }
    [[nodiscard]] bool full() const { return node_->full; }
    /// The number of members, or the largest std::uint64_t if there are more.
    [[nodiscard]] std::uint64_t size() const { return node_->size; }
    /// Tells this set from every other, of any width.
    [[nodiscard]] std::uint32_t id() const { return node_->id; }
    [[nodiscard]] Symbol smallest() const;
    /// What may follow a first bit.
    [[nodiscard]] Label after(bool bit) const { return Label(bit ? node_->one : node_->zero); }
    /// What may follow the first `count` bits.
    [[nodiscard]] Label after(Symbol prefix, unsigned count) const;
    [[nodiscard]] bool contains(Symbol symbol) const { return !after(symbol, bits()).empty(); }
    [[nodiscard]] bool includes(Label other) const { return (*this & other) == other; }
    /// The wider symbols that are a member of this set and then one of `rest`.
    [[nodiscard]] Label then(Label rest) const;

    Label operator|(Label other) const;
    Label operator&(Label other) const;
    Label operator-(Label other) const;
    Label operator~() const { return all(bits()) - *this; }
    friend bool operator==(Label left, Label right) { return left.node_ == right.node_; }
    friend auto operator<=>(Label left, Label right) { return left.id() <=> right.id(); }

private:
    struct Node {
        const Node* zero = nullptr;
        const Node* one = nullptr;
        std::uint64_t size = 0;
        std::uint32_t id = 0;
        std::uint16_t bits = 0;
        bool full = false;
    };
    class Store;

    explicit Label(const Node* node) : node_(node) {}

    const Node* node_;
};

struct LabelPart {
    Label head;
    Label rest;
};

/// `label` as a union of `head.then(rest)`, with disjoint heads of `bits` bits in ascending order.
[[nodiscard]] std::vector<LabelPart> split(Label label, unsigned bits);

/// Every member, ascending. Look at size() first.
[[nodiscard]] std::vector<Symbol> members(Label label);

/// For a label of 8 bits or fewer: the bytes whose low bits are a member.
[[nodiscard]] SymbolSet to_symbol_set(Label label);

}  // namespace weft::fsa
