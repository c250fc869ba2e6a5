#pragma once

#include <vector>

#include "fsa/zip/zdfa.hpp"

/// A z-automaton as it is drawn and written: edges with sets of symbols, and none to the trap.
namespace weft::fsa {

struct ZipEdge {
    Label label;
    Position target;
};

struct ZipState {
    std::vector<ZipEdge> edges;
    Accepts accepts;
};

struct ZipGraph {
    Signature signature;
    std::vector<ZipState> states;
    std::vector<Pointer> pointers;
};

/// A trap is left out, unless a pointer needs it.
[[nodiscard]] ZipGraph to_graph(const ZDfa& zdfa);

/// The same view of an automaton without zips, with a nameless pointer for each start.
[[nodiscard]] ZipGraph to_graph(const Nfa& nfa);

/// The table of a graph whose states have disjoint labels.
[[nodiscard]] ZDfa to_zdfa(const ZipGraph& graph, const Budget& budget = {});

}  // namespace weft::fsa
