#include "backend/streams/carry_network.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "backend/streams/lanes.hpp"

namespace weft {
namespace {

/// A variable on one lane, in terms of earlier lanes: those of this beat from 0, and of past beats below 0.
struct LaneEquation {
    Wire generate;
    std::map<std::pair<std::int32_t, std::uint32_t>, Wire> propagate;  ///< By lane and variable.
};

/// `operands` holds, for each variable in turn, `generate` and then the coefficient of each term.
class CarryNetwork {
public:
    CarryNetwork(NetlistBuilder& builder, const std::vector<std::vector<PastValue>>& terms,
                 const std::vector<Bus>& operands, unsigned lut_inputs)
        : builder_(builder),
          lanes_(static_cast<std::int32_t>(operands[0].size())),
          lut_inputs_(lut_inputs),
          radix_(static_cast<std::int32_t>((lut_inputs + 1) / 2)),
          equations_(terms.size(), std::vector<LaneEquation>(lanes_)),
          reach_(terms.size()) {
        auto operand = operands.begin();
        for (std::size_t variable = 0; variable < terms.size(); ++variable) {
            for (std::int32_t lane = 0; lane < lanes_; ++lane)
                equations_[variable][lane].generate = (*operand)[lane];
            ++operand;
            for (const PastValue& term : terms[variable]) {
                reach_[term.variable] = std::max(reach_[term.variable], term.back);
                for (std::int32_t lane = 0; lane < lanes_; ++lane) {
                    equations_[variable][lane].propagate[{lane - term.back, term.variable}] =
                        (*operand)[lane];
                }
                ++operand;
            }
        }
    }

    std::vector<Bus> solve() {
        compose(0, lanes_);
        // Only what later beats read is needed before it is made.
        std::vector<Bus> values(equations_.size(), Bus(lanes_));
        for (std::size_t variable = 0; variable < values.size(); ++variable) {
            for (std::int32_t lane = std::max(0, lanes_ - reach_[variable]); lane < lanes_; ++lane) {
                values[variable][lane] = builder_.forward();
            }
        }
        for (std::int32_t lane = 0; lane < lanes_; ++lane) {
            for (std::size_t variable = 0; variable < values.size(); ++variable) {
                const LaneEquation& equation = equations_[variable][lane];
                std::deque<Bus> products = {{equation.generate}};
                for (const auto& [source, propagate] : equation.propagate)
                    products.push_back({propagate, lane_at(values[source.second], source.first)});
                const Wire value = sum_of(std::move(products));
                Wire& slot = values[variable][lane];
                if (!slot.is_constant()) builder_.bind(slot, value);
                slot = value;
            }
        }
        return values;
    }

private:
    Wire step(Wire generate, Wire propagate, Wire value) {
        return builder_.lut(truth::input(0) | (truth::input(1) & truth::input(2)),
                            {generate, propagate, value});
    }

    /// The OR of ANDs, as a tree: for the last lanes this is the logic of the one-clock loop.
    Wire sum_of(std::deque<Bus> products) {
        while (true) {
            Bus inputs;
            TruthTable sum = truth::zero;
            for (; !products.empty() && inputs.size() + products.front().size() <= lut_inputs_;
                 products.pop_front()) {
                TruthTable product = truth::one;
                for (const Wire factor : products.front())
                    product &= column_of(factor, inputs, lut_inputs_).value();
                sum |= product;
            }
            const Wire part = builder_.lut(sum, std::move(inputs));
            if (products.empty()) return part;
            products.push_back({part});
        }
    }

    /// Restates the lanes in [from, to) that later lanes read, in terms of the lanes before `from`.
    void compose(std::int32_t from, std::int32_t to) {
        if (to - from < 2) return;
        std::int32_t part = 1;
        while (part * radix_ < to - from) part *= radix_;
        for (std::int32_t end = to; end > from; end -= part) compose(std::max(from, end - part), end);

        for (std::int32_t lane = to - 1; lane >= from; --lane) {
            for (std::size_t variable = 0; variable < equations_.size(); ++variable) {
                if (lane >= to - reach_[variable]) substitute(equations_[variable][lane], from);
            }
        }
    }

    void substitute(LaneEquation& equation, std::int32_t from) {
        while (!equation.propagate.empty() && equation.propagate.rbegin()->first.first >= from) {
            const auto [source, propagate] = *equation.propagate.rbegin();
            equation.propagate.erase(source);
            const LaneEquation& earlier = equations_[source.second][source.first];
            equation.generate = step(equation.generate, propagate, earlier.generate);
            for (const auto& [further, also] : earlier.propagate) {
                equation.propagate[further] = step(equation.propagate[further], propagate, also);
            }
        }
    }

    NetlistBuilder& builder_;
    std::int32_t lanes_;
    unsigned lut_inputs_;
    std::int32_t radix_;                                ///< A LUT composes this many lanes of a simple loop.
    std::vector<std::vector<LaneEquation>> equations_;  ///< By variable and lane.
    std::vector<std::int32_t> reach_;                   ///< By variable, how far back it is read.
};

}  // namespace

std::vector<Stream> carry_network(StreamGraph& graph, const std::vector<Recurrence>& system) {
    std::vector<Stream> operands;
    std::vector<std::vector<PastValue>> terms;
    for (const Recurrence& recurrence : system) {
        operands.push_back(recurrence.generate);
        terms.emplace_back();
        for (const auto& [past, coefficient] : recurrence.terms) {
            terms.back().push_back(past);
            operands.push_back(coefficient);
        }
    }
    const unsigned lut_inputs = graph.fabric.target.lut_inputs;
    return graph.block(operands, static_cast<unsigned>(system.size()),
                       [=](NetlistBuilder& builder, const std::vector<Bus>& lanes) {
                           return CarryNetwork(builder, terms, lanes, lut_inputs).solve();
                       });
}

}  // namespace weft
