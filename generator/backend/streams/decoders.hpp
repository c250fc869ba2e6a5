#pragma once

#include <array>
#include <unordered_map>

#include "automaton/symbol_set.hpp"
#include "backend/streams/stream_graph.hpp"

namespace weft {

/// Decodes each class of bytes once, out of parts that classes share.
///
/// Records may follow one another with no gap, and no register is ever cleared between them. Instead each
/// byte of a match but its first is tested with continues(), which is false on a record's first byte.
class Decoders {
public:
    explicit Decoders(StreamGraph& graph) : graph_(graph) {}

    /// The position holds a byte of `set`.
    [[nodiscard]] Stream holds(const SymbolSet& set) { return decoded(set, false); }
    /// The position holds a byte of `set` that is not the first of its record.
    [[nodiscard]] Stream continues(const SymbolSet& set) { return decoded(set, true); }

private:
    struct Hash {
        std::size_t operator()(const SymbolSet& set) const { return set.hash(); }
    };

    Stream decoded(const SymbolSet& set, bool continuing);

    StreamGraph& graph_;
    std::array<std::unordered_map<SymbolSet, Stream, Hash>, 2> known_;  ///< By `continuing`.
};

}  // namespace weft
