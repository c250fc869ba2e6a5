#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "automaton/automaton.hpp"
#include "frontend/regex/options.hpp"
#include "frontend/regex/syntax/characters.hpp"
#include "frontend/regex/syntax/refusal.hpp"

namespace weft::regex {

using NodeId = std::uint32_t;

inline constexpr std::uint32_t unbounded = Repeat::unbounded;

/// A repeat of one class, which one state can hold.
struct Run {
    Repeat repeat;
    bool optional = false;
};

/// What is known of a node without walking it. Only `plain`, `depth` and `size` hold for a node that is not
/// plain.
struct Summary {
    bool plain = true;               ///< It has only the kinds that an automaton is built from.
    bool looks = false;              ///< It has an assertion.
    bool looks_far = false;          ///< It has one that can look further than the limit on look-around.
    bool counts_characters = false;  ///< It repeats a UTF-8 class, and is built as utf8_bytes.hpp tells.
    bool skippable = false;          ///< It matches the empty string, whatever is around.
    std::uint32_t depth = 1;
    std::uint32_t min_length = 0;  ///< In bytes.
    std::uint32_t max_length = 0;  ///< May be `unbounded`.
    std::uint64_t size = 1;        ///< Leaves, with counts multiplied out.
    std::uint64_t states = 0;      ///< The `symbols` states that it needs.
    SymbolSet first;               ///< The bytes that a match can begin with.
    SymbolSet alphabet;            ///< The bytes that a match can hold.
    std::optional<Run> run;
};

struct Node {
    enum class Kind : std::uint8_t {
        bytes,     ///< One byte of `symbols`.
        sequence,  ///< With no children, the empty string.
        choice,    ///< In order of preference. With no children it never matches.
        repeat,    ///< From `min` to `max` times.
        ahead,     ///< An assertion that the child matches from here, or if `negated` that it does not.
        behind,    ///< The same, for a match that ends here. Anchors and `\b` are written with these two.
        // resolve() removes the rest.
        characters,  ///< One code point of `characters`, in UTF-8.
        group,       ///< Captures as group `number`.
        atomic,      ///< Only the child's preferred match.
        reference,   ///< The text that group `number` captured.
        call,        ///< The pattern of group `number`.
        opaque,      ///< `name`, which no automaton can express; the child matches all that it does.
    };

    Kind kind = Kind::sequence;
    bool negated = false;
    bool lazy = false;
    bool caseless = false;      ///< Of a reference.
    bool is_character = false;  ///< It is what `characters` became: it matches one whole UTF-8 character.
    std::uint32_t column = 0;
    std::uint32_t min = 0;
    std::uint32_t max = 0;
    std::uint32_t number = 0;
    SymbolSet symbols;
    Characters characters;
    std::string name;  ///< Of a reference or a call, the group's name if it is not given by number.
    std::vector<NodeId> children;
    Summary summary;
};

/// The nodes of one rule, and what was noticed on the way to its automaton. Nodes never change or move, and
/// may be shared. Making one that is past a limit throws Refusal, so any walk of a tree is bounded.
class Tree {
public:
    explicit Tree(const RegexOptions& options = {}) : options_(options) {}

    [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
    [[nodiscard]] const RegexOptions& options() const { return options_; }

    NodeId empty() { return add({}); }
    NodeId never() { return add({.kind = Node::Kind::choice}); }
    NodeId bytes(const SymbolSet& symbols, std::uint32_t column = 0);
    NodeId literal(std::string_view text, bool caseless = false, std::uint32_t column = 0);
    /// From `min` to `max` bytes of any value.
    NodeId gap(std::uint32_t min, std::uint32_t max, std::uint32_t column = 0);
    NodeId sequence(const std::vector<NodeId>& parts);
    NodeId choice(const std::vector<NodeId>& alternatives);
    NodeId repeat(NodeId body, std::uint32_t min, std::uint32_t max, bool lazy = false);
    /// `side` is `ahead` or `behind`.
    NodeId look(Node::Kind side, bool negated, NodeId body, std::uint32_t column = 0);
    NodeId record_start(std::uint32_t column = 0);
    NodeId record_end(std::uint32_t column = 0);
    /// A node like `model`, with other children.
    NodeId with_children(const Node& model, std::vector<NodeId> children);
    /// Adds the node as it is, but for its summary.
    NodeId add(Node node);

    /// Throws Refusal if `depth` levels of nodes are more than the limit on nesting allows.
    void check_depth(std::size_t depth, std::uint32_t column) const;
    /// Throws Refusal if `size` is past the limit on expanded size.
    void check_size(std::uint64_t size, std::uint32_t column) const;

    void warn(Remark warning) { warnings_.push_back(std::move(warning)); }
    /// Notes that `what` is about to be widened; without the prefilter option, refuses it for `why_not`.
    void widen(const std::string& what, const Remark& why_not);
    [[nodiscard]] const std::vector<Remark>& warnings() const { return warnings_; }
    [[nodiscard]] const std::vector<std::string>& widened() const { return widened_; }

private:
    RegexOptions options_;
    std::deque<Node> nodes_;
    std::vector<Remark> warnings_;
    std::vector<std::string> widened_;
};

/// A length that is `unbounded` if it would be more.
[[nodiscard]] constexpr std::uint32_t saturated(std::uint64_t length) {
    return length < unbounded ? static_cast<std::uint32_t>(length) : unbounded;
}

}  // namespace weft::regex
