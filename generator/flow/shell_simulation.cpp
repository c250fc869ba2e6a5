#include "flow/shell_simulation.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "automaton/rule_set.hpp"
#include "backend/shell/layout.hpp"
#include "backend/shell/shell.hpp"
#include "backend/shell/shell_bench.hpp"
#include "support/interface/event.hpp"
#include "support/log.hpp"

namespace weft {

ShellSimulation::ShellSimulation(const Rtl& design, const BuildOptions& build, SimulatorOptions options,
                                 PcapWriter* filtered)
    : shell_(build.shell),
      bench_{template_module(design.top, "shell_bench"), design.stride, design.files},
      options_(std::move(options)),
      filtered_(filtered) {
    VerilogFile bench = shell_bench(shell_, design.stride, build.tables.reloadable, design.top);
    bench_.files.push_back({std::move(bench.name), std::move(bench.text)});
}

void ShellSimulation::feed(const RecordPiece& piece) {
    if (!simulator_)
        simulator_.emplace(bench_, options_, [this](const Match& event) { take(of_shell_, event); });
    if (filtered_ != nullptr) {
        unfiltered_.back().first += piece.bytes;
        unfiltered_.back().second = piece.stamp;
        if (piece.ends_record) unfiltered_.emplace_back();
    }
    simulator_->send(piece.bytes, piece.ends_record);
}

void ShellSimulation::take_event_of_top(const Match& event) {
    if (!of_top_.back().rules.contains(event.rule)) take(of_top_, event);
}

std::string ShellSimulation::fault_in(const Account& top, const Account& shell) const {
    const auto flags = static_cast<unsigned>(top.end.score);
    const auto fate = static_cast<unsigned>(shell.end.score);
    unsigned expected = (top.rules.empty() ? 0 : verdict::hit) |
                        (top.rules.size() > shell_.ids ? verdict::more_rules : 0) |
                        ((flags & event::gap_flag) == 0 ? 0 : verdict::gap) |
                        ((flags & event::opaque_flag) == 0 ? 0 : verdict::opaque);
    const bool is_too_long = (fate & verdict::too_long) != 0 && top.end.end > jumbo_bytes;
    if (is_too_long) expected = verdict::too_long;
    if (expected != 0) expected |= verdict::pass;

    const bool is_plain_hit = !top.rules.empty() && flags == 0 && !is_too_long;
    const bool must_drop =
        shell_.drop == ShellDrop::clean ? expected == 0 : shell_.drop == ShellDrop::hits && is_plain_hit;
    if (must_drop != (fate == shell_bench_dropped)) return must_drop ? "is not dropped" : "is dropped";
    if (must_drop) return "";
    if ((fate & shell_bench_changed) != 0) return "is changed";
    if (fate != expected) return fmt::format("has the verdict {:#04x}, and not {:#04x}", fate, expected);
    if (shell.end.end != (expected == 0 ? shell_bench_dest : shell_.steer.value_or(shell_bench_dest)))
        return fmt::format("goes to {}", shell.end.end);
    const std::size_t ids = is_too_long ? 0 : std::min<std::size_t>(top.rules.size(), shell_.ids);
    return shell.rules.size() == ids && std::ranges::includes(top.rules, shell.rules) ? ""
                                                                                      : "has wrong rule ids";
}

void ShellSimulation::take(std::deque<Account>& accounts, const Match& event) {
    constexpr unsigned most_listed = 10;
    if (event.rule != end_of_record_id) {
        accounts.back().rules.insert(event.rule);
        return;
    }
    accounts.back().end = event;
    accounts.emplace_back();
    for (; of_top_.size() > 1 && of_shell_.size() > 1; of_top_.pop_front(), of_shell_.pop_front()) {
        const std::string fault = fault_in(of_top_.front(), of_shell_.front());
        if (!fault.empty() && wrong_++ < most_listed)
            log::error(fmt::format("in the shell, record {} {}", frames_, fault));
        const auto fate = static_cast<unsigned>(of_shell_.front().end.score);
        ++frames_;
        if (fate == shell_bench_dropped) ++dropped_;
        if ((fate & verdict::pass) != 0) ++passed_;
        if (filtered_ == nullptr || unfiltered_.size() == 1) continue;
        if (fate != shell_bench_dropped)
            filtered_->write(unfiltered_.front().first, unfiltered_.front().second);
        unfiltered_.pop_front();
    }
}

bool ShellSimulation::finish() {
    if (!simulator_) return true;
    simulator_->finish();
    const SimulatorStatus& run = simulator_->status();
    if (!run.fault.empty()) log::error(fmt::format("the shell is faulty: {}", run.fault));
    log::info(fmt::format(
        "shell: frames: {}, dropped: {}, left: {}, of those with a match or a flag: {}, clocks: {}, "
        "input stalled on: {}",
        frames_, dropped_, frames_ - dropped_, passed_, run.clocks, run.refused_clocks));
    if (wrong_ > 0 || !run.fault.empty()) {
        log::error("FAIL: the shell does not do what the top's events say");
        return false;
    }
    log::info("PASS: the shell passes frames unchanged, with the verdicts that the top's events give");
    return true;
}

}  // namespace weft
