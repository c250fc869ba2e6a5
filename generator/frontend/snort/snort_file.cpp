#include "frontend/snort/snort_file.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "frontend/regex/add_rule.hpp"
#include "frontend/snort/chains.hpp"
#include "frontend/snort/frame/rule_header.hpp"
#include "frontend/snort/offload/host_only.hpp"
#include "frontend/snort/payload.hpp"
#include "frontend/snort/revisions.hpp"
#include "frontend/snort/values.hpp"
#include "frontend/snort/variables/variable_files.hpp"
#include "support/limit_errors.hpp"
#include "support/printable.hpp"

namespace weft {
namespace snort {
namespace {

constexpr std::string_view matches_every_payload = "the whole rule, which has no bytes to search for";
constexpr std::string_view if_in_one_payload =
    "all that the rule looks at is in one payload: TCP segments and IP fragments are not joined";
constexpr std::string_view if_not_empty = "the packet has a payload: an empty one matches nothing";

/// The dialect or the IDS of the rules that do not show their own: that of the others, if they agree.
template <typename Kind>
Kind common_kind(const std::vector<Statement>& statements, Kind (*kind_of)(const std::vector<Option>&)) {
    Kind common = Kind::unknown;
    for (const Statement& statement : statements) {
        const Kind own = kind_of(statement.options);
        if (own == Kind::unknown) continue;
        if (common != Kind::unknown && common != own) return Kind::unknown;
        common = own;
    }
    return common;
}

template <typename Kind>
Kind own_or(Kind own, Kind common) {
    return own == Kind::unknown ? common : own;
}

Variables variables_for(const std::vector<Statement>& statements, const SourceText& source,
                        const SnortOptions& options) {
    Variables own;
    for (const Statement& statement : statements) {
        if (options.frames && !statement.is_rule) read_definition(statement, source.name, own);
    }
    Variables variables = options.variables;
    variables.fall_back_on(own);
    return variables;
}

std::string as_written(const Statement& statement) {
    std::string text;
    for (const Statement::Piece& piece : statement.pieces)
        text.append(text.empty() ? "" : "\n").append(piece.line.text);
    return std::string(trimmed(text));
}

void read_identity(Rule& rule, const Statement& statement) {
    bool has_sid = false;
    for (const Option& option : statement.options) {
        if (option.name == "msg") rule.name = read_message(option);
        if (option.name != "sid") continue;
        const std::optional<std::uint32_t> id = id_in(option);
        if (!id || *id == end_of_record_id) {
            throw regex::Refusal("bad-rule-id",
                                 fmt::format("a sid is a number up to {}", end_of_record_id - 1),
                                 option.value_column);
        }
        if (std::exchange(has_sid, true)) bad_option("this rule has a sid already", option.column);
        rule.id = *id;
        rule.id_is_written = true;
    }
}

/// The column of an option that this one has swallowed, and that would be lost without a word.
std::optional<std::uint32_t> swallowed_option(const Option& option) {
    if (is_listed(option.name, "content uricontent pcre regex")) return std::nullopt;
    const std::string_view value = option.value;
    bool is_quoted = false;
    for (std::size_t i = 0; i < value.size(); ++i) {
        if (value[i] == '"') is_quoted = !is_quoted;
        if (value[i] == '\\') {
            ++i;
        } else if (!is_quoted && (value[i] == ' ' || value[i] == '\t' || value[i] == '"')) {
            for (const std::string_view name : {"content:", "uricontent:", "pcre:", "sid:"}) {
                if (value.substr(i + 1).starts_with(name)) return option.value_column + i + 1;
            }
        }
    }
    return std::nullopt;
}

/// Suricata loads the rule if the option that swallows another ends in free text, and the sid is still there.
void check_semicolons(regex::Tree& tree, const Statement& statement, bool has_sid) {
    for (const Option& option : statement.options) {
        const std::optional<std::uint32_t> column = swallowed_option(option);
        if (!column) continue;
        if (!has_sid ||
            !is_listed(option.name, "detection_filter distance metadata msg reference threshold within")) {
            bad_option("a ';' is missing before this option", *column);
        }
        tree.warn({"snort-syntax", "a ';' is missing before this option, so it is ignored, as in Suricata",
                   *column});
    }
}

void leave_header_to_host(Rule& rule, const std::vector<std::string>& header) {
    const auto says_nothing = [](const std::string& word) {
        return is_listed(lower_case(word), "ip any -> <>");
    };
    if (std::all_of(header.begin() + 1, header.end(), says_nothing)) return;
    rule.host_checks.push_back(fmt::format("header: {}", fmt::join(header.begin() + 1, header.end(), " ")));
}

void warn_of_every_payload_rules(RuleSet& set, bool plain_buffers) {
    const auto is_one = [](const Rule& rule) {
        return std::ranges::find(rule.host_checks, matches_every_payload) != rule.host_checks.end();
    };
    const auto first = std::ranges::find_if(set.rules, is_one);
    if (first == set.rules.end()) return;
    set.warnings.push_back(
        {"no-payload-condition",
         fmt::format(
             "{} of the rules, first this one, ask for no bytes that must be in the payload, and so "
             "match every payload at end 1{}",
             std::count_if(first, set.rules.end(), is_one),
             plain_buffers ? "" : "; --plain-buffers takes buffers such as file_data to be sent as they are"),
         first->where});
}

class FileReader {
public:
    FileReader(const SourceText& source, const SnortOptions& options)
        : source_(source),
          options_(options),
          statements_(split_statements(source.text)),
          dialect_(common_kind(statements_, dialect_of)),
          ids_(common_kind(statements_, ids_of)),
          endpoints_(variables_for(statements_, source, options)) {}

    RuleSet read() && {
        const std::vector<Kinship> kinships = find_kinships(statements_);
        for (std::size_t i = 0; i < statements_.size() && !is_stopped(); ++i) {
            if (statements_[i].is_rule) {
                read_rule(statements_[i], kinships[i]);
            } else if (lower_case(statements_[i].header[0]) == "include") {
                warn("include-not-read", "an included file is not read; give it as a further rule file",
                     statements_[i]);
            }
        }
        if (!options_.frames) warn_of_every_payload_rules(set_, options_.plain_buffers);
        for (const std::string& name : endpoints_.unknown_ports()) {
            set_.warnings.push_back(
                {"unset-variable",
                 fmt::format("${} is not set, and is taken to be any port; see --var", printable(name, 40)),
                 {source_.name}});
        }
        return std::move(set_);
    }

private:
    [[nodiscard]] bool is_stopped() const {
        return options_.stops_at_limit && !set_.unsupported.empty() &&
               is_past_limit(set_.unsupported.back().reason);
    }

    [[nodiscard]] SourceLocation place_of(const Statement& statement) const {
        return {source_.name, statement.pieces[0].line.number, 1};
    }

    void warn(const std::string& code, const std::string& message, const Statement& statement) {
        set_.warnings.push_back(
            {code, message, place_of(statement), std::string(statement.pieces[0].line.text)});
    }

    void read_rule(const Statement& statement, const Kinship& kinship) {
        ++position_;
        std::optional<SourceLocation> replacement;
        if (kinship.replaced_by) replacement = place_of(statements_[*kinship.replaced_by]);
        if (!replacement && !kinship.built_with && kinship.others.empty() && options_.revisions != nullptr)
            replacement = options_.revisions->replacement(statement, source_.name);
        if (replacement) {
            warn("replaced-rule",
                 fmt::format(
                     "this rule is left out: that on line {}{} is the same, or a higher revision of it",
                     replacement->line, replacement->file == source_.name ? "" : " of " + replacement->file),
                 statement);
        } else if (kinship.built_with) {
            warn("shared-sid",
                 fmt::format("the rule on line {} has this sid too; a match of either is reported under it",
                             place_of(statements_[*kinship.built_with]).line),
                 statement);
        } else {
            bool has_rule = add(statement);
            for (const std::size_t other : kinship.others) {
                if (has_rule)
                    add_to_last_rule(statements_[other]);
                else
                    has_rule = add(statements_[other]);
            }
        }
    }

    std::vector<regex::NodeId> rule_chains(regex::Tree& tree, Rule& rule, const Statement& statement) {
        read_identity(rule, statement);
        if (statement.fault)
            throw regex::Refusal(statement.fault->code, statement.fault->message, statement.fault->column);
        if (statement.doubt) tree.warn(*statement.doubt);
        check_semicolons(tree, statement, rule.id_is_written);
        const Ids ids = own_or(ids_of(statement.options), ids_);
        FrameDemands demands;
        if (options_.frames) {
            demands = read_frame_demands(statement, {ids, options_.offload}, endpoints_, rule);
        } else {
            leave_header_to_host(rule, statement.header);
        }
        const bool on_files = statement.header.size() == 2 && lower_case(statement.header[1]) == "file";
        Payload payload = read_payload(options_.frames ? demands.options : statement.options,
                                       {own_or(dialect_of(statement.options), dialect_), ids,
                                        options_.plain_buffers, options_.frames, demands.files_follow_lines},
                                       on_files ? "file_data" : "pkt_data");
        for (const regex::Remark& warning : demands.warnings) tree.warn(warning);
        for (const regex::Remark& warning : payload.warnings) tree.warn(warning);
        rule.host_checks.insert(rule.host_checks.end(), payload.host_checks.begin(),
                                payload.host_checks.end());
        const bool looks_at_payload =
            !payload.steps.empty() || std::ranges::count(statement.options, "dsize", &Option::name) > 0;
        if (looks_at_payload && !demands.payload_assumption.empty())
            add_once(rule.assumptions, demands.payload_assumption);
        if (demands.leaves_payload && !std::exchange(payload.steps, {}).empty())
            rule.host_checks.emplace_back("the payload of this type of ICMP message");
        Chains chains = make_chains(tree, payload.steps, rule, options_.offload);
        if (options_.frames) {
            fit_to_frames(tree, rule, chains, demands);
        } else if (chains.roots.empty()) {
            add_once(rule.assumptions, if_not_empty);
            rule.host_checks.emplace_back(matches_every_payload);
            rule.approximate = true;
            return {tree.sequence({tree.record_start(), tree.gap(1, 1)})};
        }
        rule.approximate = !rule.host_checks.empty();
        if (rule.approximate) add_once(rule.assumptions, if_in_one_payload);
        return std::move(chains.roots);
    }

    void fit_to_frames(regex::Tree& tree, Rule& rule, const Chains& chains,
                       const FrameDemands& demands) const {
        if (options_.offload) {
            if (const std::optional<regex::Remark> why = why_host_only(tree, rule, chains, demands))
                throw regex::Refusal(why->code, why->message, 0);
        }
        rule.header = all_of({demands.whole, chains.sizes});
        if (chains.roots.empty()) rule.end_zero = EndZero{};
        if (rule.header.never_passes())
            tree.warn({"never-matches", "no frame has all that this rule asks of its headers"});
    }

    bool add(const Statement& statement) {
        const std::size_t first_warning = set_.warnings.size();
        const auto make = [&](regex::Tree& tree, Rule& rule) { return rule_chains(tree, rule, statement); };
        const Rule rule{
            .id = position_, .text = std::string(trimmed(statement.text)), .where = place_of(statement)};
        const bool is_added =
            add_conjunction_rule(set_, rule, make, {.prefilter = true, .limits = options_.limits});
        if (!is_added) relocate(set_.unsupported.back().reason, statement);
        if (!is_added && options_.offload && is_host_only(set_.unsupported.back().reason)) {
            set_.host_only.push_back(std::move(set_.unsupported.back()));
            set_.host_only.back().rule.text = as_written(statement);
            set_.unsupported.pop_back();
        }
        for (std::size_t i = first_warning; i < set_.warnings.size(); ++i)
            relocate(set_.warnings[i], statement);
        return is_added;
    }

    /// The statement is built in the last rule's place, so that the states of both report it.
    void add_to_last_rule(const Statement& statement) {
        Rule both = std::move(set_.rules.back());
        set_.rules.pop_back();
        if (add(statement)) {
            for (const std::string& check : set_.rules.back().host_checks) add_once(both.host_checks, check);
            for (const std::string& assumption : set_.rules.back().assumptions)
                add_once(both.assumptions, assumption);
            add_once(both.host_checks, "which of the rules with this sid matches");
            add_once(both.assumptions, if_in_one_payload);
            both.approximate = true;
            both.header = any_of({both.header, set_.rules.back().header});
            both.end_zero = either(both.end_zero, set_.rules.back().end_zero);
            set_.rules.pop_back();
        }
        set_.rules.push_back(std::move(both));
    }

    const SourceText& source_;
    const SnortOptions& options_;
    std::vector<Statement> statements_;
    Dialect dialect_;
    Ids ids_;
    EndpointReader endpoints_;
    RuleSet set_;
    std::uint32_t position_ = 0;
};

}  // namespace
}  // namespace snort

RuleSet read_snort_file(const SourceText& source, const SnortOptions& options) {
    return snort::FileReader(source, options).read();
}

}  // namespace weft
