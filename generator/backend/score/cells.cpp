#include "backend/score/cells.hpp"

#include <algorithm>

#include "backend/score/cell_costs.hpp"

namespace weft {
namespace {

/// Returns the bits of the outputs, end to end.
Number on_each_lane(StreamGraph& graph, const Instance& instance, std::initializer_list<Number> inputs) {
    Number operands;
    for (const Number& input : inputs) operands.insert(operands.end(), input.begin(), input.end());
    unsigned results = 0;
    for (const Port& port : instance.outputs) results += port.width;
    return graph.block(operands, results, [=](NetlistBuilder& builder, const std::vector<Bus>& lanes) {
        std::vector<Bus> outputs(results);
        for (std::size_t lane = 0; lane < lanes.front().size(); ++lane) {
            Bus wires;
            for (const Bus& operand : lanes) wires.push_back(operand[lane]);
            wires = builder.instantiate(instance, std::move(wires));
            for (unsigned bit = 0; bit < results; ++bit) outputs[bit].push_back(wires[bit]);
        }
        return outputs;
    });
}

unsigned width_of(const Number& number) {
    return static_cast<unsigned>(number.size());
}

bool is_zero(const Number& number) {
    return std::ranges::all_of(number, [](Stream bit) { return bit == Stream{}; });
}

/// The score, or zero where it is not alive.
Number or_zero(StreamGraph& graph, Scored score) {
    for (Stream& bit : score.bits) bit = graph.all_of({score.alive, bit});
    return score.bits;
}

}  // namespace

Scored add_scores(StreamGraph& graph, Addition addition) {
    Number& score = addition.score;
    Number& step = addition.step;
    const Stream keep = addition.keep;
    const Stream allowed = addition.allowed;
    const Stream is_negative = step.back();
    const unsigned sum_bits = bits_for(addition.highest_sum);
    // Where the step's low bits are zero, the score's pass by the adder.
    Number sum;
    while (!score.empty() && !step.empty() && step.front() == Stream{} && sum.size() + 1 < sum_bits) {
        sum.push_back(graph.all_of({score.front(), keep}));
        score.erase(score.begin());
        step.erase(step.begin());
    }
    if (is_zero(step) || is_zero(score)) {
        const bool is_step_alone = !is_zero(step);
        for (const Stream bit : is_step_alone ? step : or_zero(graph, {keep, score})) sum.push_back(bit);
        sum.resize(sum_bits);
        return {graph.all_of({allowed, !is_negative}), sum};
    }
    const unsigned high_bits = std::max(1U, sum_bits - width_of(sum));
    const Instance instance{
        .name = "score_add",
        .parameters = {{"SCORE_BITS", width_of(score)},
                       {"STEP_BITS", width_of(step)},
                       {"SUM_BITS", high_bits}},
        .inputs = {{"score", width_of(score)}, {"step", width_of(step)}, {"keep"}, {"allowed"}},
        .outputs = {{"sum", high_bits}, {"alive"}},
        .lut_levels = add_levels(high_bits),
        .cost = add_cost(graph.fabric.target, addition, high_bits)};
    const Number outputs = on_each_lane(graph, instance, {score, step, {keep}, {allowed}});
    sum.insert(sum.end(), outputs.begin(), outputs.end() - 1);
    return {is_negative == Stream{} ? allowed : outputs.back(), sum};
}

Number max_score(StreamGraph& graph, Scored left, Scored right) {
    if (left.alive == Stream{} || is_zero(left.bits)) return or_zero(graph, right);
    if (right.alive == Stream{} || is_zero(right.bits)) return or_zero(graph, left);
    const unsigned bits = std::max(width_of(left.bits), width_of(right.bits));
    if (bits == 1) return {graph.any_of({or_zero(graph, left)[0], or_zero(graph, right)[0]})};
    // The cell is smaller with a left score that is always alive.
    if (right.alive.is_constant()) std::swap(left, right);
    left.bits.resize(bits);
    right.bits.resize(bits);
    const Instance instance{.name = "score_max",
                            .parameters = {{"BITS", bits}},
                            .inputs = {{"left", bits}, {"left_alive"}, {"right", bits}, {"right_alive"}},
                            .outputs = {{"best", bits}},
                            .lut_levels = max_levels(graph.fabric.target, bits),
                            .cost = max_cost(graph.fabric.target, left, right)};
    return on_each_lane(graph, instance, {left.bits, {left.alive}, right.bits, {right.alive}});
}

Scored best_of(StreamGraph& graph, std::vector<Scored> scores) {
    for (std::size_t next = 0; next + 1 < scores.size(); next += 2) {
        const Stream alive = graph.any_of({scores[next].alive, scores[next + 1].alive});
        scores.push_back({alive, max_score(graph, scores[next], scores[next + 1])});
    }
    return scores.empty() ? Scored{} : scores.back();
}

}  // namespace weft
