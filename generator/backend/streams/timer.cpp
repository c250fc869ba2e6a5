#include "backend/streams/timer.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <unordered_map>

#include "backend/streams/lanes.hpp"

namespace weft {
namespace {

/// The state of an XNOR shift-register counter `steps` steps after zero, unless it comes back to zero on the
/// way. A step is affine and can be undone, so baby steps and giant steps (Shanks) tell both.
std::optional<std::uint32_t> counter_state(unsigned width, unsigned tap, std::uint32_t steps) {
    const auto stepped = [&](std::uint32_t state, std::uint32_t count) {
        for (; count > 0; --count) {
            const std::uint32_t feedback = ~((state >> (width - 1)) ^ (state >> tap)) & 1U;
            state = ((state << 1U) | feedback) & (UINT32_MAX >> (32 - width));
        }
        return state;
    };
    const std::uint32_t leap = 1U << (std::bit_width(steps) / 2);
    std::unordered_map<std::uint32_t, std::uint32_t> last_seen;
    std::uint32_t from_zero = 0;
    for (std::uint32_t step = 0; step < leap; ++step, from_zero = stepped(from_zero, 1))
        last_seen[from_zero] = step;
    std::vector<std::uint32_t> of_bit(width);
    for (unsigned bit = 0; bit < width; ++bit) of_bit[bit] = stepped(1U << bit, leap) ^ from_zero;

    std::uint32_t state = 0;
    for (std::uint64_t taken = leap;; taken += leap) {
        std::uint32_t next = from_zero;
        for (unsigned bit = 0; bit < width; ++bit) next ^= ((state >> bit) & 1U) * of_bit[bit];
        const auto seen = last_seen.find(next);
        if (seen != last_seen.end() && taken - seen->second <= steps) return std::nullopt;
        if (taken > steps) return stepped(state, steps % leap);
        state = next;
    }
}

/// Lane i is the OR of lanes 0 to i. Linear in size and logarithmic in depth.
Bus running_or(NetlistBuilder& builder, const Bus& lanes, unsigned lut_inputs) {
    const auto any = [&](const Bus& wires) {
        return builder.lut(
            truth::tabulate(static_cast<unsigned>(wires.size()), [](unsigned bits) { return bits != 0; }),
            wires);
    };
    const std::size_t group = lut_inputs;
    Bus totals;
    for (std::size_t end = group; end <= lanes.size(); end += group) {
        totals.push_back(any(Bus(&lanes[end - group], &lanes[end - 1] + 1)));
    }
    if (totals.size() > 1) totals = running_or(builder, totals, lut_inputs);

    Bus result;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        const std::size_t whole = (lane + 1) / group;
        Bus wires(lanes.data() + (whole * group), lanes.data() + lane + 1);
        if (whole > 0) wires.push_back(totals[whole - 1]);
        result.push_back(any(wires));
    }
    return result;
}

}  // namespace

Instance timer_instance(std::uint32_t beats, const Target& target) {
    for (unsigned width = std::max(2U, static_cast<unsigned>(std::bit_width(beats)));; ++width) {
        for (unsigned tap = 0; tap + 1 < width; ++tap) {
            const std::optional<std::uint32_t> last = counter_state(width, tap, beats - 1);
            if (!last) continue;
            // The feedback, the comparison with the flag's two inputs, and the clear, which needs the enable.
            const unsigned comparison = (width + target.lut_inputs - 1) / (target.lut_inputs - 1);
            return {.name = "timer",
                    .parameters = {{"WIDTH", width}, {"TAP", tap}, {"LAST", *last}},
                    .inputs = {{"trigger"}},
                    .outputs = {{"recent"}},
                    .clocked = true,
                    .latency = 1,
                    .lut_levels = 2,
                    .cost = {.luts = comparison + 2, .ffs = width + 1}};
        }
    }
}

Bus latest_trigger(NetlistBuilder& builder, const Bus& trigger, const Target& target) {
    Bus from_lane = running_or(builder, Bus(trigger.rbegin(), trigger.rend()), target.lut_inputs);
    std::ranges::reverse(from_lane);
    Bus latest = {!Wire{}};
    for (std::size_t lane = 1; lane < trigger.size(); ++lane) {
        const Wire held = builder.forward();
        builder.bind(held, builder.lut(truth::input(0) | (~truth::input(1) & truth::input(2)),
                                       {from_lane[lane], from_lane[0], held.delayed(1)}));
        latest.push_back(held);
    }
    return latest;
}

Bus timed_window(NetlistBuilder& builder, const Bus& trigger, const Bus& latest, std::uint32_t span,
                 const Target& target) {
    const auto lanes = static_cast<std::int32_t>(trigger.size());
    const Bus so_far = running_or(builder, trigger, target.lut_inputs);
    // Where the window of a lane begins: its delay is the number of beats back, and its value says whether
    // the latest trigger of that beat lies within. That counts only if no beat since has had one, so it is
    // read one beat back.
    const auto beginning = [&](std::int32_t lane) { return lane - static_cast<std::int32_t>(span - 1); };
    const auto beats_back = [&](std::int32_t lane) { return (lanes - 1 - beginning(lane)) / lanes; };

    const std::int32_t fewest = beats_back(lanes - 1) - (lanes > 1 ? 1 : 0);
    Bus within = builder.instantiate(timer_instance(fewest, target), {so_far.back()});
    while (fewest + static_cast<std::int32_t>(within.size()) <= beats_back(0)) {
        within.push_back(
            builder.lut(truth::input(0) | truth::input(1), {so_far.back(), within.back().delayed(1)}));
    }
    const auto in_last = [&](std::int32_t beats) {
        return beats < fewest ? Wire{} : within[beats - fewest].delayed(1);
    };

    Bus window;
    for (std::int32_t lane = 0; lane < lanes; ++lane) {
        const std::int32_t beats = beats_back(lane);
        const Wire late_enough = lane_at(latest, beginning(lane)).delayed(1 - beats);
        window.push_back(builder.lut(truth::input(0) | truth::input(1) | (truth::input(2) & truth::input(3)),
                                     {so_far[lane], in_last(beats - 1), late_enough, in_last(beats)}));
    }
    return window;
}

}  // namespace weft
