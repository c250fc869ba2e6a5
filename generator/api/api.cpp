// Translates between include/weft/api.hpp and the layers below it, which are free to change.

#include "weft/api.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "backend/shell/named_options.hpp"
#include "backend/top/top.hpp"
#include "estimate/parts/device_file.hpp"
#include "flow/output/design_directory.hpp"
#include "flow/plan/engines.hpp"
#include "flow/report/figures.hpp"
#include "fsa/io/files.hpp"
#include "sim/fast_matcher.hpp"
#include "sim/hardware/simulate.hpp"
#include "sim/starts/start_finder.hpp"
#include "support/version.hpp"

namespace weft::api {

struct Rules::State {
    RuleSources sources;
    RuleSet set;
};

struct Scanner::State {
    Rules rules;
    Matcher matcher;
    std::unique_ptr<StartFinder> starts;
    RecordTail record;
};

struct Design::State {
    Rules rules;
    weft::Design design;
};

namespace {

Problem to_public(const Diagnostic& of) {
    return {of.code, of.message, of.where.file, of.where.line, of.where.column};
}

Problem to_public(const UnsupportedRule& rule) {
    return to_public(rule.reason);
}

Match to_public(const weft::Match& match) {
    return {match.record, match.end, match.rule, match.score};
}

Rule to_public(const weft::Rule& rule) {
    return {rule.id, rule.name, rule.text, !rule.approximate && rule.host_checks.empty()};
}

Cost to_public(const PartEstimate& part) {
    const Resources& used = part.resources;
    return {used.luts, used.ffs, used.bram18, used.uram, part.lut_levels, rounded_mhz(part.fmax_mhz)};
}

template <typename Inner>
auto to_public(const std::vector<Inner>& all) {
    std::vector<decltype(to_public(all.front()))> list;
    list.reserve(all.size());
    for (const Inner& each : all) list.push_back(to_public(each));
    return list;
}

/// What `work` gives. Its failures become Errors.
auto guarded(const auto& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw Error(error.what(), to_public(error.diagnostics()));
    } catch (const ToolError& error) {
        throw Error(error.what(), {{"tool", error.what()}});
    } catch (const std::system_error& error) {
        throw Error(error.what(), {{"system", error.what()}});
    }
}

/// Reads the files of `sources`, and keeps in it all that they were read from and with.
RuleSet read_into(RuleSources& sources, const ReadOptions& given) {
    sources.options = {.skip_unsupported = given.skip_unsupported,
                       .prefilter = given.prefilter,
                       .utf8 = given.utf8,
                       .plain_buffers = given.plain_buffers,
                       .ignore_case = given.ignore_case,
                       .dna = given.dna,
                       .both_strands = given.both_strands,
                       .weights = {.edit = given.edit,
                                   .hamming = given.hamming,
                                   .matrix = given.matrix,
                                   .gap = given.gap,
                                   .threshold = given.threshold,
                                   .p_value = given.p_value}};
    sources.options.allow_empty = given.allow_empty;
    sources.options.frames = given.frames || given.offload;
    sources.options.plain_buffers |= given.offload;
    sources.options.offload = given.offload;
    sources.options.variables = given.variables;
    sources.options.variable_files = given.variable_files;
    if (!given.format.empty()) sources.options.format = find_rule_format(given.format);
    return read_rules(sources.paths, sources.options, sources.texts, fsa::wfa_reader(sources.options));
}

weft::BuildOptions inner_options(const BuildOptions& given) {
    weft::BuildOptions options = {.stride = given.stride,
                                  .top = given.top,
                                  .max_lut_levels = given.max_lut_levels,
                                  .engine = find_engine(given.engine),
                                  .tables = {.reloadable = given.reloadable},
                                  .sparse_input = given.sparse_input,
                                  .unroll_loops = given.unroll_loops,
                                  .first_match = given.first_match,
                                  .tile_luts = given.tile_luts,
                                  .hash_seed = given.hash_seed,
                                  .confirm_stride = given.confirm_stride};
    options.shell = named_shell_options(given.shell, given.drop, given.steer, given.rule_ids);
    if (!given.target.empty()) options.target = given.target;
    if (!given.device_file.empty()) {
        if (given.device.empty()) throw InputError("bad-option", "a device file needs a device");
        options.device_file = std::make_shared<DeviceFile>(load_device_file(given.device_file));
    }
    if (!given.device.empty()) choose_device(options, given.device, !given.target.empty());
    return options;
}

Records all_records(const std::string& path, const InputOptions& options) {
    Records records;
    bool is_between = true;
    for (const RecordReader next = open_records(path, options); const auto piece = next();) {
        (is_between ? records.emplace_back() : records.back()) += piece->bytes;
        is_between = piece->ends_record;
    }
    return records;
}

Matcher matcher_of(const RuleSet& rules, const ScanOptions& options) {
    Matcher matcher = fast_matcher(rules);
    if (options.first_match || rules.offload) matcher.keep_only_first_matches();
    return matcher;
}

/// Gives each match of `records` its start.
void find_starts(std::vector<Match>& matches, const RuleSet& rules, const Records& records) {
    StartFinder finder(rules);
    for (Match& match : matches) {
        if (match.record >= records.size()) continue;
        match.start =
            finder.start_of({match.record, match.end, match.rule, match.score}, {records[match.record]});
    }
}

}  // namespace

std::string_view version() {
    return weft::version();
}

Records read_records(const std::string& path, const std::string& format, bool keep_case) {
    return guarded([&] {
        InputOptions options = {.keep_case = keep_case};
        if (const auto* name = std::ranges::find(input_format_names, format);
            name != std::end(input_format_names)) {
            options.format = static_cast<InputFormat>(name - std::begin(input_format_names));
        } else if (!format.empty()) {
            throw InputError("unknown-format", "there is no input format '" + format + "'");
        }
        return all_records(path, options);
    });
}

Records read_frames(const std::string& path) {
    return guarded([&] { return all_records(path, {.format = InputFormat::pcap, .frames = true}); });
}

Rules::Rules(State state) : state_(std::make_shared<const State>(std::move(state))) {}

Rules Rules::read(const std::vector<std::string>& paths, const ReadOptions& options) {
    State state = {{paths}};
    state.set = guarded([&] { return read_into(state.sources, options); });
    return Rules(std::move(state));
}

Rules Rules::parse(std::string_view text, const ReadOptions& options) {
    const std::string name = "rules";
    State state = {{{name}}};
    state.set = guarded([&] {
        state.sources.texts[name] = text_of({name, [&] { return std::exchange(text, {}); }});
        return read_into(state.sources, options);
    });
    return Rules(std::move(state));
}

std::vector<Rule> Rules::list() const {
    return to_public(state_->set.rules);
}

std::vector<Problem> Rules::skipped() const {
    return to_public(state_->set.unsupported);
}

std::vector<Rule> Rules::host_only() const {
    std::vector<Rule> rules;
    for (const UnsupportedRule& left : state_->set.host_only)
        rules.push_back({left.rule.id, left.rule.name, left.rule.text, false});
    return rules;
}

std::vector<Problem> Rules::warnings() const {
    return to_public(state_->set.warnings);
}

std::vector<Match> Rules::scan(const Records& records, const ScanOptions& options) const {
    return guarded([&] {
        std::vector<Match> matches = to_public(all_matches(matcher_of(state_->set, options), records));
        if (options.starts) find_starts(matches, state_->set, records);
        return matches;
    });
}

Scanner::Scanner(const Rules& rules, const ScanOptions& options)
    : state_(guarded([&] {
          const RuleSet& set = rules.state_->set;
          return std::make_unique<State>(
              State{rules, matcher_of(set, options),
                    options.starts ? std::make_unique<StartFinder>(set) : nullptr});
      })) {}
Scanner::Scanner(Scanner&&) noexcept = default;
Scanner& Scanner::operator=(Scanner&&) noexcept = default;
Scanner::~Scanner() = default;

std::vector<Match> Scanner::feed(std::string_view bytes, bool ends_record) {
    std::vector<Match> found;
    const MatchSink sink = [&](std::span<const weft::Match> matches) {
        for (const weft::Match& match : matches) {
            found.push_back(to_public(match));
            if (state_->starts) found.back().start = state_->starts->start_of(match, state_->record.text());
        }
    };
    guarded([&] {
        if (state_->starts) {
            state_->record.forget(state_->starts->needless_bytes(state_->matcher.settled()));
            state_->record.append(bytes);
        }
        state_->matcher.feed(bytes, sink);
        if (ends_record) state_->matcher.end_record(sink);
        if (ends_record) state_->record = {};
    });
    return found;
}

Design::Design(State state) : state_(std::make_shared<const State>(std::move(state))) {}

Design Design::build(const Rules& rules, const BuildOptions& options) {
    return guarded([&] {
        weft::BuildOptions inner = inner_options(options);
        const auto& [sources, set] = *rules.state_;
        inner.first_match |= set.offload;
        const Rules built = sources.options.skip_unsupported
                                ? Rules(Rules::State{sources, skip_unfit_rules(set, inner)})
                                : rules;
        return Design(State{built, build_design(built.state_->set, inner)});
    });
}

Rules Design::rules() const {
    return state_->rules;
}

Estimate Design::estimate() const {
    const weft::Design& design = state_->design;
    const Figures figures = figures_of(design);
    Estimate result = {to_public(design.estimate.core), to_public(design.estimate.top), figures.gbps};
    result.worst_gbps = figures.worst_gbps;
    if (const std::optional<Resources>& shell = design.estimate.shell)
        result.shell = to_public(PartEstimate{*shell, top_lut_levels, design.estimate.top.fmax_mhz});
    if (!design.options.device.empty())
        result.fits = room_in(device_of(design.options), figures) != Room::none;
    return result;
}

std::map<std::string, std::string> Design::verilog() const {
    std::map<std::string, std::string> files;
    for (const VerilogFile& file : state_->design.files) files[file.name] = file.text;
    return files;
}

void Design::write(const std::string& directory) const {
    const Rules::State& built = *state_->rules.state_;
    guarded([&] {
        if (directory.empty()) throw InputError("bad-option", "no directory is named");
        write_design_directory(directory, state_->design, built.set, built.sources);
    });
}

Simulation Design::simulate(const Records& records, const SimulateOptions& options) const {
    return guarded([&] {
        if (std::max(options.stalls, options.back_pressure) >= 100)
            throw InputError("bad-option", "stalls and back-pressure are percentages below 100");
        const RuleSet& set = state_->rules.state_->set;
        std::vector<Match> matches;
        const Verdict verdict = weft::simulate(
            set, rtl_of(state_->design), read_from_memory(records),
            {options.seed, options.stalls, options.back_pressure, options.waveform},
            [&](const weft::Match& match, std::string_view) { matches.push_back(to_public(match)); });
        if (options.starts) find_starts(matches, set, records);
        return Simulation{verdict.agrees(), std::move(matches), verdict.run.clocks,
                          describe(verdict, set, records)};
    });
}

}  // namespace weft::api
