#include "backend/streams/waiting.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "backend/streams/long_delays.hpp"
#include "netlist/schedule/earliest.hpp"
#include "netlist/schedule/registers.hpp"
#include "netlist/schedule/schedule.hpp"
#include "netlist/sweep.hpp"

namespace weft {
namespace {

constexpr unsigned most_waits = 3;
constexpr std::int32_t shortest_wait = 5;
constexpr std::string_view wait_role = "wait";

/// For each bit of the outputs, end to end, how many clocks before the last its whole rule is ready.
std::vector<std::int32_t> output_slacks(const Netlist& netlist, const EarliestSchedule& earliest) {
    std::map<RuleIndex, std::int32_t> lags;
    std::vector<RuleIndex> rules;
    std::int32_t latest = 0;
    for (const Output& output : netlist.outputs) {
        for (const Wire wire : output.bits) {
            rules.push_back(netlist.labels[netlist.cells[wire.node].label].origin.rule);
            std::int32_t& lag = lags[rules.back()];
            lag = std::max(lag, earliest.moments[wire.node].lag - wire.delay);
            latest = std::max(latest, lag);
        }
    }
    std::vector<std::int32_t> slacks;
    slacks.reserve(rules.size());
    for (const RuleIndex rule : rules) slacks.push_back(latest - lags[rule]);
    return slacks;
}

/// The wait that saves the most registers if a line of `width` bits has to be added for it; else 0.
std::int32_t best_wait(const std::vector<std::int32_t>& slacks, std::int64_t width) {
    std::map<std::int32_t, std::int64_t, std::greater<>> bits_by_slack;
    for (const std::int32_t slack : slacks) ++bits_by_slack[slack];
    std::int32_t wait = 0;
    std::int64_t most_saved = 0;
    for (std::int64_t count = 0; const auto& [slack, bits] : bits_by_slack) {
        count += bits;
        const std::int64_t saved = (count - width) * slack;
        if (slack >= shortest_wait && saved > most_saved)
            std::tie(most_saved, wait) = std::pair(saved, slack);
    }
    return wait;
}

/// Gives some outputs a copy of their logic, which reads the inputs through a delay line.
class WaitingCopy {
public:
    WaitingCopy(Netlist netlist, const Target& target) : netlist_(std::move(netlist)), target_(target) {}

    Netlist build(const std::vector<std::int32_t>& slacks, std::int32_t wait) && {
        std::vector<Wire*> quick;
        auto slack = slacks.begin();
        for (Output& output : netlist_.outputs) {
            for (Wire& wire : output.bits) {
                if (*slack++ >= wait) quick.push_back(&wire);
            }
        }
        const std::vector<bool> needed = needed_by(quick);
        copies_.resize(needed.size());
        delay_sources(needed, static_cast<unsigned>(wait));
        copy_logic(needed);
        for (Wire* wire : quick) *wire = wire->through(copies_[wire->node]);
        return sweep(std::move(netlist_));
    }

private:
    /// An input, or the end of an earlier wait, which a further one goes on from.
    [[nodiscard]] bool is_source(CellId id) const {
        const Cell& cell = netlist_.cells[id];
        return cell.kind == Cell::Kind::input || netlist_.labels[cell.label].role == wait_role;
    }

    [[nodiscard]] std::vector<bool> needed_by(const std::vector<Wire*>& outputs) const {
        PackedLists edges(netlist_.cells.size());
        for (CellId id = 0; id < netlist_.cells.size(); ++id) {
            edges.open();
            if (is_source(id)) continue;
            for (const Wire wire : netlist_.cells[id].function.inputs) edges.push(wire.node);
        }
        std::vector<CellId> roots;
        roots.reserve(outputs.size());
        for (const Wire* wire : outputs) roots.push_back(wire->node);
        return reached(edges, std::move(roots));
    }

    void delay_sources(const std::vector<bool>& needed, unsigned wait) {
        Bus sources;
        for (CellId id = 1; id < needed.size(); ++id) {
            if (needed[id] && is_source(id)) sources.push_back({id});
        }
        if (sources.empty()) return;
        netlist_.labels.push_back({std::string(wait_role), {}, "the input, for rules that are ready early"});
        const auto label = static_cast<LabelId>(netlist_.labels.size() - 1);
        Bus delayed = sources;
        for (Instance& stage : cheapest_delay(static_cast<unsigned>(sources.size()), wait, target_))
            delayed = add_instance(netlist_, std::move(stage), std::move(delayed), label);
        for (std::size_t i = 0; i < sources.size(); ++i) copies_[sources[i].node] = delayed[i];
    }

    void copy_logic(const std::vector<bool>& needed) {
        const std::size_t first_copy = netlist_.cells.size();
        std::map<LabelId, LabelId> labels;
        for (CellId id = 1; id < needed.size(); ++id) {
            const Cell& original = netlist_.cells[id];
            const CellId owner = original.kind == Cell::Kind::result ? original.function.inputs[0].node : id;
            if (!needed[owner] || is_source(id)) continue;
            Cell cell = original;
            const auto [label, is_new] = labels.try_emplace(cell.label, netlist_.labels.size());
            if (is_new) netlist_.labels.push_back(Label(netlist_.labels[cell.label]));
            cell.label = label->second;
            if (cell.kind == Cell::Kind::instance) {
                netlist_.instances.push_back(Instance(netlist_.instances[cell.index]));
                cell.index = static_cast<std::uint32_t>(netlist_.instances.size() - 1);
            }
            copies_[id] = {static_cast<CellId>(netlist_.cells.size())};
            netlist_.cells.push_back(std::move(cell));
        }
        for (std::size_t id = first_copy; id < netlist_.cells.size(); ++id) {
            for (Wire& wire : netlist_.cells[id].function.inputs) wire = wire.through(copies_[wire.node]);
        }
    }

    Netlist netlist_;
    const Target& target_;
    Bus copies_;  ///< By original cell: what the quick outputs read in its place.
};

std::optional<Netlist> with_a_wait(const Netlist& netlist, const EarliestSchedule& earliest,
                                   const Target& target) {
    const std::vector<std::int32_t> slacks = output_slacks(netlist, earliest);
    const std::int32_t wait =
        best_wait(slacks, std::ranges::count(netlist.cells, Cell::Kind::input, &Cell::kind));
    if (wait == 0) return std::nullopt;
    return WaitingCopy(netlist, target).build(slacks, wait);
}

}  // namespace

Netlist schedule_with_waits(Netlist netlist, const Target& target, unsigned max_levels) {
    const auto area = [&](const Netlist& of) { return area_in_luts(total_cost(of, target), target); };
    std::optional<Netlist> next = std::move(netlist);
    Netlist best;
    for (unsigned waits = 0; next; ++waits) {
        netlist = std::move(*next);
        const EarliestSchedule earliest = earliest_schedule(netlist, max_levels);
        next = waits < most_waits ? with_a_wait(netlist, earliest, target) : std::nullopt;
        netlist = schedule(std::move(netlist), earliest, target, max_levels);
        if (waits > 0 && area(netlist) >= area(best)) break;
        best = std::move(netlist);
    }
    return best;
}

}  // namespace weft
