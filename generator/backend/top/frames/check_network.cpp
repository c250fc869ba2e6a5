#include "backend/top/frames/check_network.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "automaton/header_algebra.hpp"
#include "support/sort_unique.hpp"

namespace weft {
namespace {

constexpr CheckSignal always_true = {0, false};
constexpr CheckSignal always_false = {0, true};
constexpr unsigned check_levels_a_stage = 2;

CheckSignal operator!(CheckSignal signal) {
    return {signal.gate, !signal.is_inverted};
}

/// How many values that have no bit outside `mask` are less than `limit`.
std::uint64_t masked_values_below(std::uint64_t limit, std::uint64_t mask) {
    std::uint64_t count = 0;
    for (std::uint64_t bit = std::uint64_t{1} << 32U; bit != 0; bit >>= 1U) {
        if ((limit & bit) == 0) continue;
        count += std::uint64_t{1} << std::popcount(mask & (bit - 1));
        if ((mask & bit) == 0) break;
    }
    return count;
}

class CheckBuilder {
public:
    explicit CheckBuilder(unsigned lut_inputs) : lut_inputs_(lut_inputs) { gate({}); }

    CheckSignal signal_of(const HeaderTest& test) {
        if (test.kind == HeaderTest::Kind::in_ranges) return field_signal(test);
        Signals operands;
        for (const HeaderTest& operand : test.operands) operands.push_back(signal_of(operand));
        return test.kind == HeaderTest::Kind::all ? all(std::move(operands)) : any(std::move(operands));
    }

    CheckNetwork finish(std::vector<CheckSignal> outputs) && {
        CheckNetwork network = {
            std::move(gates_), {}, std::vector<unsigned>(levels_.size()), std::move(outputs)};
        for (const unsigned level : levels_)
            network.stages.push_back(((level - 1) / check_levels_a_stage) + 1);
        network.latency = std::ranges::max(network.stages);
        const auto read = [&](CheckSignal signal, unsigned stage) {
            unsigned& registers = network.registers[signal.gate];
            registers = std::max(registers, stage - network.stages[signal.gate]);
        };
        for (std::size_t index = 0; index < levels_.size(); ++index) {
            for (const CheckSignal input : network.gates[index].inputs) read(input, network.stages[index]);
        }
        for (const CheckSignal output : network.passes) read(output, network.latency);
        return network;
    }

private:
    using Signals = std::vector<CheckSignal>;
    using Ranges = std::vector<ValueRange>;

    CheckSignal gate(const CheckGate& wanted) {
        const auto [known, is_new] = numbers_.try_emplace(wanted, gates_.size());
        if (is_new) {
            unsigned level = 1;
            for (const CheckSignal input : wanted.inputs) level = std::max(level, levels_[input.gate] + 1);
            gates_.push_back(wanted);
            levels_.push_back(level);
        }
        return {known->second};
    }

    /// A tree in which the signals that come first go through the most gates.
    CheckSignal all(Signals signals) {
        std::erase(signals, always_true);
        if (std::ranges::count(signals, always_false) > 0) return always_false;
        sort_unique(signals);
        const auto level = [&](CheckSignal signal) { return levels_[signal.gate]; };
        std::ranges::stable_sort(signals, {}, level);
        while (signals.size() > 1) {
            // Only the first gate may have inputs to spare.
            const auto end = signals.begin() + 2 + (std::ssize(signals) - 2) % (lut_inputs_ - 1);
            const CheckSignal joined = gate({.inputs = {signals.begin(), end}});
            signals.erase(signals.begin(), end);
            signals.insert(std::ranges::upper_bound(signals, level(joined), {}, level), joined);
        }
        return signals.empty() ? always_true : signals.front();
    }

    CheckSignal any(Signals signals) {
        for (CheckSignal& signal : signals) signal = !signal;
        return !all(std::move(signals));
    }

    /// Tests the bits of the mask as one number. A set and its complement share their gates.
    CheckSignal field_signal(const HeaderTest& test) {
        std::vector<unsigned> bits;
        for (unsigned bit = 0; bit < 32; ++bit) {
            if ((test.mask >> bit & 1U) != 0) bits.push_back(bit);
        }
        Ranges ranges;
        for (const auto& [low, high] : test.ranges) {
            const std::uint64_t first = masked_values_below(low, test.mask);
            const std::uint64_t end = masked_values_below(std::uint64_t{high} + 1, test.mask);
            if (first < end)
                ranges.push_back({static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(end - 1)});
        }
        const HeaderTest dense = field_in(test.field, std::move(ranges), UINT32_MAX >> (32 - bits.size()));
        if (dense.kind != HeaderTest::Kind::in_ranges) return signal_of(dense);
        std::uint64_t values = 0;
        for (const auto& [low, high] : dense.ranges) values += std::uint64_t{high} - low + 1;
        const bool is_most = 2 * values > std::uint64_t{dense.mask} + 1;
        const CheckSignal signal =
            all(factors(test.field, bits, is_most ? negated(dense).ranges : dense.ranges));
        return is_most ? !signal : signal;
    }

    CheckSignal looked_up(FrameField field, std::span<const unsigned> bits, const Ranges& ranges) {
        CheckGate wanted = {field, {bits.begin(), bits.end()}};
        for (const auto& [low, high] : ranges)
            wanted.table |= static_cast<std::uint16_t>((2U << high) - (1U << low));
        return gate(wanted);
    }

    /// Signals that are all true if the number in `bits` is in `ranges`. It is taken a byte at a time from
    /// the top, and a byte in two halves.
    Signals factors(FrameField field, std::span<const unsigned> bits, const Ranges& ranges) {
        if (ranges.front() == ValueRange{0, UINT32_MAX >> (32 - bits.size())}) return {};
        if (bits.size() <= 4) return {looked_up(field, bits, ranges)};
        const std::size_t low_bits = bits.size() > 8 ? (bits.size() - 1) / 8 * 8 : 4;
        const std::uint32_t most = (1U << low_bits) - 1;
        std::map<std::uint32_t, Ranges> rest_after;
        for (const auto& [low, high] : ranges) {
            for (std::uint32_t top = low >> low_bits; top <= high >> low_bits; ++top) {
                rest_after[top].push_back(
                    {top == low >> low_bits ? low & most : 0, top == high >> low_bits ? high & most : most});
            }
        }
        std::map<Ranges, Ranges> tops_before;
        for (const auto& [top, rest] : rest_after) {
            Ranges& tops = tops_before[rest];
            if (tops.empty() || tops.back().high + 1 != top) tops.push_back({top, top});
            tops.back().high = top;
        }
        Signals terms;
        for (const auto& [rest, tops] : tops_before) {
            Signals term = factors(field, bits.first(low_bits), rest);
            term.push_back(all(factors(field, bits.subspan(low_bits), tops)));
            if (tops_before.size() == 1 && bits.size() > 8) return term;
            terms.push_back(all(std::move(term)));
        }
        return {any(std::move(terms))};
    }

    unsigned lut_inputs_;
    std::vector<CheckGate> gates_;
    std::vector<unsigned> levels_;
    std::map<CheckGate, std::uint32_t> numbers_;
};

}  // namespace

std::uint32_t CheckNetwork::bits_read(FrameField field) const {
    std::uint32_t mask = 0;
    for (const CheckGate& gate : gates) {
        for (const unsigned bit : gate.bits) mask |= gate.field == field ? 1U << bit : 0;
    }
    return mask;
}

CheckNetwork check_network(std::span<const HeaderTest> tests, unsigned lut_inputs) {
    CheckBuilder builder(lut_inputs);
    std::vector<CheckSignal> outputs;
    for (const HeaderTest& test : tests) outputs.push_back(builder.signal_of(test));
    return std::move(builder).finish(std::move(outputs));
}

}  // namespace weft
