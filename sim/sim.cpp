#include "sim/sim.hpp"

#include <deque>

#include <fmt/format.h>

#include "sim/hardware/simulate.hpp"
#include "sim/scan.hpp"
#include "sim/stimulus/stimulus.hpp"
#include "support/log.hpp"

namespace weft {
namespace {

/// The records whose matches may still be in the hardware.
class KeptRecords {
public:
    [[nodiscard]] RecordReader keeping(const RecordReader& next_piece) {
        return [this, &next_piece] {
            const std::optional<RecordPiece> piece = next_piece();
            if (piece) records_.back() += piece->bytes;
            if (piece && piece->ends_record) records_.emplace_back();
            return piece;
        };
    }

    /// That record, if it is kept. Earlier ones are dropped.
    [[nodiscard]] std::string_view from(std::uint64_t record) {
        for (; first_ < record && records_.size() > 1; ++first_) records_.pop_front();
        return records_.front();
    }

private:
    std::deque<std::string> records_ = {std::string()};
    std::uint64_t first_ = 0;
};

}  // namespace

bool sim(const RuleSet& rules, const Rtl& rtl, const std::optional<std::string>& path,
         const SimOptions& options) {
    const bool fires_all = !path && options.stimulus.empty();
    const std::vector<std::string> stimulus =
        fires_all ? make_stimulus(rules, options.simulator.seed) : options.stimulus;
    const Input input = path ? open_input_for(rules, *path, options.input)
                             : Input{InputFormat::raw, read_from_memory(stimulus)};
    MatchPrinter printer(rules, options.output, has_record_names(input.format), stdout, options.details);
    const RecordReader next_piece = [&] {
        const std::optional<RecordPiece> piece = input.next_piece();
        if (piece && options.on_piece) options.on_piece(*piece);
        return piece;
    };
    KeptRecords records;
    const Verdict verdict = simulate(
        rules, rtl, printer.start_finder() != nullptr ? records.keeping(next_piece) : next_piece,
        options.simulator,
        [&](const Match& match, std::string_view name) {
            printer.print({&match, 1}, name, {records.from(match.record)});
        },
        options.on_event);
    printer.flush();
    if (input.summary) log::info(input.summary());

    if (fires_all && verdict.silent_rules.empty()) {
        log::info(fmt::format("every rule fired: {} of {}", rules.rules.size(), rules.rules.size()));
    } else if (fires_all && verdict.run.fault.empty()) {
        log::warn(describe_silent_rules(verdict, rules));
    }
    (verdict.agrees() ? log::info : log::error)(describe(verdict, rules, stimulus));
    return verdict.agrees();
}

}  // namespace weft
