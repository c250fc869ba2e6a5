#include "fsa/zip/product.hpp"

#include <algorithm>
#include <array>

#include "fsa/core/numbering.hpp"
#include "fsa/zip/alphabet.hpp"
#include "fsa/zip/unzip.hpp"
#include "fsa/zip/zip.hpp"

namespace weft::fsa {
namespace {

using PositionPair = std::array<Position, 2>;

class ZipProduct {
public:
    ZipProduct(BooleanOperation operation, ZDfa first, ZDfa second)
        : operation_(operation), sides_{std::move(first), std::move(second)} {
        for (const std::size_t side : {0, 1}) {
            for (StateId state = 0; state < sides_[side].table.size(); ++state) {
                sinks_[side].push_back(classify(side, state));
            }
        }
    }

    ZDfa run(const Budget& budget) {
        const Dfa& shape = sides_[0].table;
        ZDfa result{{shape.signature, shape.classes}};
        result.pointers = {{"", leap({only_start(sides_[0]), only_start(sides_[1])})}};
        Interned<Accepts> outputs;
        for (StateId state = 0; state < pairs_.size(); ++state) {
            const Numbering::Key key = pairs_[state];
            const PositionPair at = {{{key[0], key[1]}, {key[2], key[3]}}};
            const bool settled = decides(0, at) || decides(1, at);
            for (std::size_t column = 0; column < shape.classes.size(); ++column) {
                result.push_cell(settled
                                     ? Position{0, state}
                                     : leap({sides_[0].step(at[0], column), sides_[1].step(at[1], column)}));
            }
            result.table.output.push_back(
                outputs.number(combine(operation_, accepts_at(0, at), accepts_at(1, at))));
            check_budget(budget, "the product", shape.signature, pairs_.size(), result.skips.size());
        }
        result.table.outputs = outputs.values();
        return zip(std::move(result));
    }

private:
    /// What a state that never changes does to the product.
    enum class Sink : std::uint8_t {
        no,        ///< It is no sink, or it makes the other side's pseudo-states accept.
        passive,   ///< The other side's zips can be skipped.
        decisive,  ///< The other side no longer matters.
    };

    [[nodiscard]] Sink classify(std::size_t side, StateId state) const {
        const ZDfa& own = sides_[side];
        for (std::size_t column = 0; column < own.table.classes.size(); ++column) {
            if (own.step({0, state}, column) != Position{0, state}) return Sink::no;
        }
        const auto beside = [&](const Accepts& other) {
            const Accepts& accepts = own.table.accepts(state);
            return side == 0 ? combine(operation_, accepts, other) : combine(operation_, other, accepts);
        };
        const Accepts alone = beside({});
        const auto changes_nothing = [&](const Accepts& other) { return beside(other) == alone; };
        if (std::ranges::all_of(sides_[1 - side].table.outputs, changes_nothing)) return Sink::decisive;
        return alone.empty() ? Sink::passive : Sink::no;
    }

    [[nodiscard]] Sink sink_at(std::size_t side, const PositionPair& at) const {
        return at[side].skip == 0 ? sinks_[side][at[side].state] : Sink::no;
    }
    [[nodiscard]] bool decides(std::size_t side, const PositionPair& at) const {
        return sink_at(side, at) == Sink::decisive;
    }
    [[nodiscard]] Accepts accepts_at(std::size_t side, const PositionPair& at) const {
        return at[side].skip == 0 ? sides_[side].table.accepts(at[side].state) : Accepts();
    }

    /// The longest zip from a pair of positions along which nothing is accepted, and the state at its end.
    Position leap(PositionPair at) {
        std::uint32_t skip = std::min(at[0].skip, at[1].skip);
        for (const std::size_t side : {0, 1}) {
            if (sink_at(side, at) == Sink::passive) skip = at[1 - side].skip;
        }
        for (Position& position : at) position.skip -= std::min(position.skip, skip);
        for (const std::size_t side : {0, 1}) {
            if (decides(side, at)) at[1 - side] = {1, 0};  // One stand-in for whatever the other side is.
        }
        return {skip, pairs_.number({at[0].skip, at[0].state, at[1].skip, at[1].state})};
    }

    BooleanOperation operation_;
    std::array<ZDfa, 2> sides_;
    std::array<std::vector<Sink>, 2> sinks_;
    Numbering pairs_;
};

}  // namespace

ZDfa product(BooleanOperation operation, ZDfa first, ZDfa second, const Budget& budget) {
    share_classes(first, second, budget);
    return ZipProduct(operation, std::move(first), std::move(second)).run(budget);
}

ZDfa complement(const ZDfa& zdfa, const Budget& budget) {
    Dfa table = to_dfa(zdfa, budget);
    Interned<Accepts> outputs;
    std::vector<std::uint32_t> negated;
    for (const Accepts& accepts : table.outputs) negated.push_back(outputs.number(negate(accepts)));
    for (std::uint32_t& output : table.output) output = negated[output];
    table.outputs = outputs.values();
    table.signature.rules.clear();
    return zip(as_zdfa(std::move(table)));
}

}  // namespace weft::fsa
