#include "backend/streams/runs.hpp"

#include <fmt/format.h>

#include "backend/streams/timer.hpp"

namespace weft {

bool Runs::is_counted(std::uint32_t length) const {
    const Fabric& fabric = graph_.fabric;
    return length > fabric.target.lut_inputs * fabric.target.lut_inputs * fabric.lanes;
}

Stream Runs::run(Stream stream, std::uint32_t length) {
    if (length == 0) return !Stream{};
    if (length == 1 || stream.is_constant()) return stream;
    const std::int32_t delay = std::exchange(stream.delay, 0);
    const auto [entry, is_new] = runs_.try_emplace({stream, length});
    if (is_new) {
        const Label& of = graph_.labels[graph_.nodes[stream.node].label];
        const Label label{"run", of.origin,
                          fmt::format("{} times {}{}", length, stream.inverted ? "not " : "", of.note)};
        entry->second = graph_.labelled(label, [&] {
            return is_counted(length) ? counted_run(stream, length) : tapped_run(stream, length);
        });
    }
    return entry->second.delayed(delay);
}

/// One LUT over shorter runs, which may overlap. Their lengths are powers, so that many runs share them.
Stream Runs::tapped_run(Stream stream, std::uint32_t length) {
    std::uint32_t part = 1;
    while (part * graph_.fabric.target.lut_inputs < length) part *= graph_.fabric.target.lut_inputs;
    std::vector<Stream> parts;
    for (std::uint32_t covered = 0; covered < length; covered += part) {
        parts.push_back(
            run(stream, part).delayed(static_cast<std::int32_t>(std::min(covered, length - part))));
    }
    return graph_.all_of(parts);
}

Stream Runs::counted_run(Stream stream, std::uint32_t length) {
    const Target target = graph_.fabric.target;
    const auto [latest, is_new] = latest_breaks_.try_emplace(stream);
    if (is_new) {
        latest->second =
            graph_.block({!stream}, 1, [=](NetlistBuilder& builder, const std::vector<Bus>& operands) {
                return std::vector<Bus>{latest_trigger(builder, operands[0], target)};
            })[0];
    }
    return !graph_.block(
        {!stream, latest->second}, 1, [=](NetlistBuilder& builder, const std::vector<Bus>& operands) {
            return std::vector<Bus>{timed_window(builder, operands[0], operands[1], length, target)};
        })[0];
}

Stream Runs::carried(Stream start, Stream stream, std::uint32_t reach) {
    if (start.is_constant() || stream == Stream{}) return start;
    if (reach == Repeat::unbounded) return loop(start, stream);
    // The latest start is the best for both conditions, so they can be tested apart.
    if (is_counted(2 * reach)) return graph_.all_of({loop(start, stream), !run(!start, reach + 1)});

    // Each step fills a LUT, and multiplies the number of positions that are covered.
    const unsigned terms = (graph_.fabric.target.lut_inputs + 1) / 2;
    for (std::uint32_t covered = 1; covered <= reach;) {
        std::vector<Stream> ways = {start};
        std::uint32_t back = 0;
        while (ways.size() < terms && back + covered <= reach) {
            back = std::min(back + covered, reach + 1 - covered);
            ways.push_back(
                graph_.all_of({start.delayed(static_cast<std::int32_t>(back)), run(stream, back)}));
        }
        start = graph_.any_of(ways);
        covered += back;
    }
    return start;
}

Stream Runs::at_mark(Stream value, Stream mark, Stream stream, std::uint32_t reach) {
    const Stream is_near = graph_.labelled({"near_mark"}, [&] { return carried(mark, stream, reach); });
    if (graph_.fabric.lanes == 1) return graph_.all_of({loop(graph_.all_of({value, mark}), stream), is_near});

    // The length of the run, in binary, chooses among the last four values.
    using truth::input;
    const auto [odd, far] = graph_.labelled({"since_mark"}, [&] {
        return std::pair(
            graph_.table(input(0) & (~input(1) | input(2)), {stream, stream.delayed(1), stream.delayed(2)}),
            run(stream, 2));
    });
    const auto choice = [](TruthTable select, TruthTable high, TruthTable low) {
        return (select & high) | (~select & low);
    };
    if (graph_.fabric.target.lut_inputs == truth::max_inputs) {
        const TruthTable four =
            choice(input(0), choice(input(1), input(5), input(4)), choice(input(1), input(3), input(2)));
        return graph_.all_of(
            {graph_.table(four, {far, odd, value, value.delayed(1), value.delayed(2), value.delayed(3)}),
             is_near});
    }
    // Two LUT4s do it. Where the second one chooses, the first passes `odd` on to it.
    const Stream near = graph_.table(choice(input(0), input(1), choice(input(1), input(3), input(2))),
                                     {far, odd, value, value.delayed(1)});
    const Stream chosen = graph_.table(choice(input(0), choice(input(1), input(3), input(2)), input(1)),
                                       {far, near, value.delayed(2), value.delayed(3)});
    return graph_.all_of({chosen, is_near});
}

Stream Runs::loop(Stream start, Stream stream) {
    const auto [entry, is_new] = loops_.try_emplace({start, stream});
    if (is_new) {
        entry->second = graph_.forward();
        graph_.bind(entry->second, graph_.any_of({start, graph_.all_of({stream, entry->second.delayed(1)})}));
    }
    return entry->second;
}

}  // namespace weft
