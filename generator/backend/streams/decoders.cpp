#include "backend/streams/decoders.hpp"

#include <cctype>
#include <map>

#include <fmt/format.h>

#include "backend/streams/class_text.hpp"

namespace weft {
namespace {

/// A class as rows that the high bits select: each function of the low bits that occurs, and the rows that
/// have it.
struct ClassRows {
    unsigned low_bits = 0;
    bool complemented = false;
    std::map<TruthTable, TruthTable> rows;
};

ClassRows class_rows(const SymbolSet& set, unsigned low_bits, bool complemented) {
    ClassRows result{low_bits, complemented};
    const unsigned high_bits = StreamGraph::byte_bits - low_bits;
    for (unsigned high = 0; high < 1U << high_bits; ++high) {
        const TruthTable low = truth::tabulate(
            low_bits, [&](unsigned bits) { return set.contains((high << low_bits) | bits) != complemented; });
        if (low != truth::zero)
            result.rows[low] |= truth::tabulate(high_bits, [&](unsigned bits) { return bits == high; });
    }
    return result;
}

/// Each row takes about a LUT, so the fewest rows are best. On a tie, the split that single bytes use shares
/// more.
ClassRows cheapest_rows(const SymbolSet& set, unsigned lut_inputs) {
    const auto cost = [](const ClassRows& split) {
        return (2 * split.rows.size()) - split.rows.count(truth::one) + (split.complemented ? 1 : 0);
    };
    ClassRows best = class_rows(set, std::min(lut_inputs, 5U), false);
    for (unsigned low_bits = std::min(lut_inputs, 5U); low_bits >= 4; --low_bits) {
        for (const bool complemented : {false, true}) {
            ClassRows other = class_rows(set, low_bits, complemented);
            if (cost(other) < cost(best)) best = std::move(other);
        }
    }
    return best;
}

Stream function_of_bits(StreamGraph& graph, TruthTable table, unsigned from, unsigned to) {
    std::vector<Stream> bits;
    for (unsigned bit = from; bit < to; ++bit) bits.push_back(StreamGraph::data_bit(bit));
    return graph.labelled({from == 0 ? "low_bits" : "high_bits"}, [&] { return graph.table(table, bits); });
}

/// `valid`, and a function of the bits from `from` up. If those fill a LUT, and the function holds in only
/// one half of the bytes, `valid` is joined to the top bit first, and all rows of that half share the result.
Stream row_of(StreamGraph& graph, Stream valid, TruthTable high, unsigned from) {
    const unsigned top = StreamGraph::byte_bits - 1;
    const TruthTable upper_half = truth::input(top - from);
    const bool is_lower = (high & upper_half) == truth::zero;
    return graph.labelled({"row"}, [&] {
        if (top - from + 1 < graph.fabric.target.lut_inputs ||
            (!is_lower && (high & ~upper_half) != truth::zero))
            return graph.all_of({valid, function_of_bits(graph, high, from, top + 1)});
        std::vector<Stream> bits;
        for (unsigned bit = from; bit < top; ++bit) bits.push_back(StreamGraph::data_bit(bit));
        bits.push_back(graph
                           .table(truth::input(0) & truth::input(1),
                                  {valid, StreamGraph::data_bit(top).inverted_if(is_lower)})
                           .inverted_if(is_lower));
        return graph.table(high, bits);
    });
}

std::string class_role(const SymbolSet& set) {
    const unsigned last = set.nth(set.size() - 1);
    if (set.size() == 1)
        return std::isalnum(static_cast<int>(last)) != 0 ? fmt::format("is_{:c}", last)
                                                         : fmt::format("is_x{:02x}", last);
    return set == SymbolSet::single(last).caseless() ? fmt::format("is_nocase_{:c}", last) : "in_class";
}

}  // namespace

Stream Decoders::decoded(const SymbolSet& set, bool continuing) {
    if (set.empty()) return {};
    const auto [entry, is_new] = known_[continuing ? 1 : 0].try_emplace(set);
    if (!is_new) return entry->second;

    const Stream valid = graph_.labelled({"continues"}, [&] {
        return graph_.all_of({StreamGraph::kept(), continuing ? !StreamGraph::first() : !Stream{}});
    });
    const ClassRows split = cheapest_rows(set, graph_.fabric.target.lut_inputs);
    const Label label{
        class_role(set), {}, class_text(set) + (continuing ? "" : ", even as a record's first byte")};
    entry->second = graph_.labelled(label, [&] {
        std::vector<Stream> terms;
        for (const auto& [low, high] : split.rows) {
            const Stream row = row_of(graph_, valid, high, split.low_bits);
            terms.push_back(graph_.all_of({row, function_of_bits(graph_, low, 0, split.low_bits)}));
        }
        const Stream any = graph_.any_of(terms);
        return split.complemented ? graph_.all_of({valid, !any}) : any;
    });
    return entry->second;
}

}  // namespace weft
