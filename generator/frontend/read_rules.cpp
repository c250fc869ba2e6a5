#include "frontend/read_rules.hpp"

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <set>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>

#include "frontend/doubts.hpp"
#include "frontend/foreign_files.hpp"
#include "frontend/hyperscan/pattern_file.hpp"
#include "frontend/networks/anml.hpp"
#include "frontend/networks/mnrl.hpp"
#include "frontend/regex/regex_file.hpp"
#include "frontend/sequences/prosite.hpp"
#include "frontend/sequences/queries.hpp"
#include "frontend/sequences/query_doubts.hpp"
#include "frontend/sequences/sheet.hpp"
#include "frontend/sequences/sheet_survey.hpp"
#include "frontend/snort/snort_file.hpp"
#include "frontend/snort/variables/variable_files.hpp"
#include "frontend/symbol_stream.hpp"
#include "frontend/text_size.hpp"
#include "frontend/weighted/alignment.hpp"
#include "frontend/weighted/empty_matches.hpp"
#include "frontend/weighted/motif_doubts.hpp"
#include "frontend/weighted/weighted_rules.hpp"
#include "support/limit_errors.hpp"
#include "support/log.hpp"
#include "support/text/counts.hpp"

namespace weft {
namespace {

bool names_columns(const ReadOptions& options) {
    return !options.sequence_columns.empty() || options.name_column;
}

/// Flags that mean nothing for regexes tell what a file is that could be either.
RuleFormat rule_format_of(const SourceText& source, const ReadOptions& options) {
    const RuleFormat format = checked_format(source, options.format, options.max_states);
    const bool is_sheet =
        format == RuleFormat::regex && !options.format &&
        (names_columns(options) || (options.has_nucleotides() && looks_like_sheet(source.text, true)));
    return is_sheet ? checked_format(source, RuleFormat::sheet, options.max_states) : format;
}

/// Whether the file is for the WfaReader, which knows of symbol widths itself.
bool is_language(RuleFormat format, const ReadOptions& options) {
    return format == RuleFormat::wfa || (format == RuleFormat::att && options.symbol_bits > 8U);
}

RuleSet read_format(RuleFormat format, const SourceText& source, const ReadOptions& options, RuleTexts& texts,
                    const WfaReader& read_wfa, const SnortOptions& snort_options,
                    std::span<const SourceText* const> database) {
    const auto of_motifs = [&](const std::vector<Motif>& motifs) {
        RuleSet set = motif_rules(motifs, source.name, options);
        const std::vector<Diagnostic> doubts = doubts_about_motifs(motifs, source.name, format, options);
        set.warnings.insert(set.warnings.begin(), doubts.begin(), doubts.end());
        return set;
    };
    switch (is_language(format, options) ? RuleFormat::wfa : format) {
        case RuleFormat::regex:
            return read_regex_file(source, regex_options(options), !options.skip_unsupported);
        case RuleFormat::snort: return read_snort_file(source, snort_options);
        case RuleFormat::hyperscan:
            return hyperscan::read_pattern_files(database, regex_options(options), !options.skip_unsupported);
        case RuleFormat::literals: return read_literals(source, options);
        case RuleFormat::fasta: return read_fasta_queries(source, options);
        case RuleFormat::prosite: return read_prosite(source, options.max_states);
        case RuleFormat::anml:
            return read_anml(source, options, [&](const std::string& path) -> const SourceText& {
                const SourceText& included = rule_text(path, options, texts);
                check_text_size(included, RuleFormat::anml, options.max_states);
                return included;
            });
        case RuleFormat::mnrl: return read_mnrl(source, options);
        case RuleFormat::sheet: return read_sheet(source, options);
        case RuleFormat::att: return read_att_rule(source, options, texts);
        case RuleFormat::jaspar: return of_motifs(read_jaspar(source));
        case RuleFormat::meme: return of_motifs(read_meme(source));
        case RuleFormat::transfac: return of_motifs(read_transfac(source));
        case RuleFormat::homer: return of_motifs(read_homer(source));
        case RuleFormat::pfm_columns: return of_motifs(read_pfm_columns(source));
        case RuleFormat::wfa:
            if (read_wfa) return read_wfa(source);
            break;
        default: break;
    }
    throw InputError("bad-format", fmt::format("{} files cannot be read here", to_string(format)),
                     {source.name});
}

/// Applies --edit, --hamming or --matrix to a file's plain rules, and notes what kind of rules it has.
RuleSet with_scores(RuleSet file, RuleFormat format, const ReadOptions& options, RuleTexts& texts,
                    RuleKinds& kinds) {
    if (format == RuleFormat::hyperscan && options.weights.aligns()) {
        throw InputError("bad-option",
                         "--edit, --hamming and --matrix are not for Hyperscan's files; give a line "
                         "{edit_distance=K} or {hamming_distance=K}");
    }
    kinds.motifs |= holds_motifs(format);
    kinds.att |= format == RuleFormat::att || (format == RuleFormat::wfa && !file.weighted.empty());
    if (!file.weighted.empty()) return file;
    kinds.patterns = true;
    std::ranges::move(doubts_about_queries(file.rules, format, options), std::back_inserter(file.warnings));
    const WeightOptions& weights = options.weights;
    if (!weights.aligns()) return file;
    std::optional<SubstitutionMatrix> matrix;
    if (weights.matrix) {
        const SourceText& table = rule_text(*weights.matrix, options, texts);
        check_text_size(table, RuleFormat::jaspar, options.max_states);
        matrix = read_substitution_matrix(table, options.dna);
        if (options.dna && matrix->contains('E') && matrix->contains('L') &&
            matrix->at('E') != matrix->at('L'))
            file.warnings.push_back(
                {"protein-matrix", "this matrix is for proteins, but --dna is given", {table.name}});
    }
    return align_rules(file, weights, matrix, options.max_states,
                       options.dna ? SymbolSet::of(dna_letters) : SymbolSet::all());
}

std::string how_it_is_read(const SourceText& source, const ReadOptions& options) {
    const RuleFormat format = rule_format_of(source, options);
    const std::string plainly = fmt::format("this file is read as --format {}", to_string(format));
    return format == RuleFormat::regex ? likelier_than_regexes(source).value_or(plainly) : plainly;
}

/// Throws if a flag would have no effect on files of these formats, of which `first` is one.
void check_query_options(const ReadOptions& options, const std::set<RuleFormat>& formats,
                         const SourceText& first) {
    using enum RuleFormat;
    const bool has_lists = formats.contains(literals) || formats.contains(sheet);
    const char* const flag = options.dna                ? "--dna"
                             : options.both_strands     ? "--both-strands"
                             : options.separate_strands ? "--separate-strands"
                             : options.ignore_case      ? "--ignore-case"
                                                        : nullptr;
    if (flag != nullptr && !has_lists && !formats.contains(fasta) &&
        std::ranges::none_of(formats, holds_motifs)) {
        throw InputError("bad-option",
                         fmt::format("{} is for FASTA queries, --format sheet and --format literals, "
                                     "and these rules are none of those: {}",
                                     flag, how_it_is_read(first, options)),
                         {first.name});
    }
    if (options.skip_comments && !has_lists)
        throw InputError("bad-option", "--skip-comments is for --format literals and --format sheet");
    if (names_columns(options) && !formats.contains(sheet))
        throw InputError("bad-option", "--sequence-column and --name-column are for --format sheet");
}

snort::NewestRevisions revisions_across(const std::vector<std::string>& paths, const ReadOptions& options,
                                        RuleTexts& texts) {
    snort::NewestRevisions revisions;
    if (paths.size() == 1) return revisions;
    for (const std::string& path : paths) {
        const SourceText& source = rule_text(path, options, texts);
        if (rule_format_of(source, options) == RuleFormat::snort) revisions.add(source);
    }
    return revisions;
}

snort::Variables given_variables(const ReadOptions& options, RuleTexts& texts,
                                 std::vector<Diagnostic>& warnings) {
    const auto open = [&](const std::string& path, bool must_exist) -> const SourceText* {
        std::error_code unknown;
        if (!must_exist && !texts.contains(path) && !std::filesystem::is_regular_file(path, unknown))
            return nullptr;
        const SourceText& source = rule_text(path, options, texts);
        check_text_size(source, RuleFormat::snort, options.max_states);
        return &source;
    };
    snort::Variables variables;
    for (const std::string& path : options.variable_files)
        std::ranges::move(snort::read_variable_file(path, open, variables), std::back_inserter(warnings));
    for (const std::string& assignment : options.variables) variables.assign(assignment);
    if (!variables.empty() && !options.frames)
        warnings.push_back({"idle-option", "variables have no effect without --frames or --offload"});
    return variables;
}

/// Hyperscan's files, which are read as one, since their lines may share ids and name each other's.
std::vector<const SourceText*> hyperscan_files(const std::vector<std::string>& paths,
                                               const ReadOptions& options, RuleTexts& texts) {
    std::vector<const SourceText*> files;
    for (const std::string& path : paths) {
        const SourceText& source = rule_text(path, options, texts);
        if (rule_format_of(source, options) == RuleFormat::hyperscan) files.push_back(&source);
    }
    return files;
}

/// Raises the ids that are positions by `last`, which becomes the highest of them.
void run_ids_on(RuleSet& file, std::uint32_t& last) {
    const std::uint32_t offset = last;
    const auto raise = [&](Rule& rule) {
        if (rule.id_is_written) return;
        rule.id += offset;
        last = std::max(last, rule.id);
    };
    std::ranges::for_each(file.rules, raise);
    for (UnsupportedRule& unsupported : file.unsupported) raise(unsupported.rule);
    for (UnsupportedRule& left : file.host_only) raise(left.rule);
}

void check_ids(const RuleSet& set) {
    std::vector<Diagnostic> faults;
    std::unordered_map<std::uint32_t, const Rule*> owners(set.rules.size());
    for (const Rule& rule : set.rules) {
        const auto [owner, is_new] = owners.emplace(rule.id, &rule);
        if (rule.id == end_of_record_id) {
            faults.push_back(
                {"reserved-id", fmt::format("the id {} marks the end of a record", rule.id), rule.where});
        } else if (!is_new) {
            const bool both_written = rule.id_is_written && owner->second->id_is_written;
            faults.push_back({"duplicate-id",
                              fmt::format("the id {} is also that of the rule at {}{}", rule.id,
                                          to_string(owner->second->where),
                                          both_written ? " (ids may repeat only in --format hyperscan)"
                                                       : " (a rule with no id has its position as its id)"),
                              rule.where});
        }
    }
    if (!faults.empty()) throw InputError(std::move(faults));
}

void check_buildable(const RuleSet& set, const ReadOptions& options, const std::string& file) {
    if (!set.unsupported.empty() && (!options.skip_unsupported || set.rules.empty())) {
        const std::size_t count = set.unsupported.size();
        std::vector<Diagnostic> faults(count);
        std::ranges::transform(set.unsupported, faults.begin(), &UnsupportedRule::reason);
        std::string summary =
            fmt::format("{} of {} rules cannot be built; --skip-unsupported goes on without them", count,
                        count + set.rules.size());
        if (set.rules.empty()) summary = "no rule can be built";
        // Reading may have stopped there, so the rules cannot be counted.
        if (!options.skip_unsupported && std::ranges::any_of(faults, is_past_limit))
            summary = "--skip-unsupported goes on without the rules that cannot be built";
        faults.push_back({"unsupported-rules", summary});
        throw InputError(std::move(faults));
    }
    if (!set.rules.empty()) return;
    if (!set.host_only.empty()) {
        std::vector<Diagnostic> faults(set.host_only.size());
        std::ranges::transform(set.host_only, faults.begin(), &UnsupportedRule::reason);
        faults.push_back(
            {"no-rules", "--offload leaves every rule to the host; --frames builds them all", {file}});
        throw InputError(std::move(faults));
    }
    // The warnings tell what was passed over, and so why nothing is left.
    std::vector<Diagnostic> faults = set.warnings;
    if (std::ranges::find(faults, "no-rules", &Diagnostic::code) == faults.end()) {
        faults.insert(faults.begin(), {"no-rules", "there are no rules in it", {file}});
    }
    throw InputError(std::move(faults));
}

}  // namespace

const SourceText& rule_text(const std::string& path, const ReadOptions& options, RuleTexts& texts) {
    const auto known = texts.find(path);
    if (known != texts.end()) return known->second;
    return texts[path] = load_text(path, options.max_file_bytes);
}

RuleSet read_rules(const std::vector<std::string>& paths, const ReadOptions& options, RuleTexts& texts,
                   const WfaReader& read_wfa) {
    if (paths.empty()) throw InputError("no-rules", "no rule file is given");
    validate(options.weights);
    RuleSet set;
    RuleKinds kinds;
    std::uint32_t last_position = 0;
    std::set<RuleFormat> formats;
    const snort::NewestRevisions revisions = revisions_across(paths, options, texts);
    std::vector<Diagnostic> warnings;
    const SnortOptions snort_options = {regex_options(options).limits,
                                        options.plain_buffers,
                                        !options.skip_unsupported,
                                        &revisions,
                                        options.frames,
                                        options.offload,
                                        given_variables(options, texts, warnings)};
    for (const std::string& path : paths) {
        const SourceText& source = rule_text(path, options, texts);
        const RuleFormat format = rule_format_of(source, options);
        const bool is_first_of_format = formats.insert(format).second;
        std::vector<const SourceText*> database;
        if (format == RuleFormat::hyperscan) {
            if (!is_first_of_format) continue;
            database = hyperscan_files(paths, options, texts);
        }
        RuleSet file = naming_file(source.name, [&] {
            return with_scores(read_format(format, source, options, texts, read_wfa, snort_options, database),
                               format, options, texts, kinds);
        });
        if (!is_language(format, options)) {
            file = read_symbols_of(std::move(file), options.symbol_bits.value_or(8), options.symbol_letters);
        }
        if (&path != &paths.front() && file.lane_bits != set.lane_bits) {
            throw InputError("width-mismatch", "its symbols are not as wide as those of the files before it",
                             {source.name});
        }
        log::debug(fmt::format("{}: {}, read as {}", source.name, count_of(file.rules.size(), "rule"),
                               to_string(format)));
        if (file.rules.empty() && file.unsupported.empty() && file.host_only.empty() && paths.size() > 1) {
            file.warnings.push_back({"no-rules", "there are no rules in it", {source.name}});
        }
        std::ranges::move(format == RuleFormat::literals
                              ? doubts_about(literal_lines(source, options), format, false)
                              : doubts_about(source, format, !options.format),
                          std::back_inserter(file.warnings));
        run_ids_on(file, last_position);
        if (&path == &paths.front()) {
            set = std::move(file);
        } else {
            append(set, std::move(file));
        }
    }
    check_query_options(options, formats, rule_text(paths.front(), options, texts));
    check_use(options.weights, kinds);
    if (options.allow_empty) allow_empty_weighted_matches(set);
    check_buildable(set, options, paths.front());
    check_ids(set);
    set.frames = options.frames;
    set.offload = options.offload;
    set.warnings.insert(set.warnings.begin(), warnings.begin(), warnings.end());
    return set;
}

RuleSet read_rules(const std::vector<std::string>& paths, const ReadOptions& options) {
    RuleTexts texts;
    return read_rules(paths, options, texts);
}

RuleSet read_rule_text(const SourceText& source, const ReadOptions& options) {
    RuleTexts texts = {{source.name, source}};
    return read_rules({source.name}, options, texts);
}

}  // namespace weft
