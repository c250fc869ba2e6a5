#include <filesystem>

#include <fmt/format.h>

#include "frontend/hyperscan/gates.hpp"
#include "frontend/symbol_stream.hpp"
#include "frontend/text_size.hpp"
#include "frontend/weighted/load_att.hpp"
#include "frontend/weighted/weighted_rules.hpp"
#include "fsa/io/att.hpp"
#include "fsa/io/files.hpp"
#include "fsa/io/label_text.hpp"
#include "fsa/io/unwritable_rules.hpp"
#include "fsa/io/wfa.hpp"
#include "fsa/io/wsa.hpp"
#include "fsa/rules/to_language.hpp"
#include "fsa/zip/alphabet.hpp"
#include "support/log.hpp"
#include "support/printable.hpp"
#include "support/system/files.hpp"
#include "support/text/byte_source.hpp"

namespace weft::fsa {
namespace {

/// Only a regular file can be looked at twice, so a pipe must have the name to show for it.
bool holds_packed_automaton(const std::string& path) {
    return extension_of(path) == ".wsa" ||
           (std::filesystem::is_regular_file(path) && is_wsa(open_bytes(path).peek(4)));
}

/// An empty file is the empty language if it is called `.att`, though its content cannot tell.
RuleFormat format_of(const SourceText& source, const ReadOptions& options) {
    const bool is_att = !options.format && extension_of(source.name) == ".att";
    return checked_format(source, is_att ? RuleFormat::att : options.format, options.max_states);
}

/// The file is kept as a weighted automaton if a language would lose any of it.
Document read_att(const SourceText& source, const ReadOptions& options) {
    RuleTexts texts;
    std::vector<Diagnostic> warnings;
    const AttFile file = load_att(source, options, texts, warnings);
    for (const Diagnostic& warning : warnings) log::warn(warning);
    const unsigned bits = options.symbol_bits.value_or(8);
    if (bits == 8 && (has_costs(file) || has_epsilons(file))) return to_weighted(file, source.name);
    return language_of(file, bits, source.name, {options.max_states});
}

Document read_as_it_is(const std::string& path, const FileOptions& options) {
    if (options.read.frames)
        throw InputError("bad-option", "an automaton knows nothing of frames or headers; leave out --frames");
    if (holds_packed_automaton(path)) return read_wsa(read_whole_file(path), path);
    RuleTexts texts;
    const SourceText& source = texts[path] = load_text(path, options.read.max_file_bytes);
    const RuleFormat format = format_of(source, options.read);
    if (format == RuleFormat::att) return read_att(source, options.read);
    if (format == RuleFormat::wfa) return read_wfa(source, options.budget());
    RuleSet rules = read_rules({path}, options.read, texts);
    log_remarks(rules);
    rules = without_rules_beyond_automata(std::move(rules), options);
    hyperscan::first_only_to_gates(rules);
    return rules;
}

Label parse_alphabet(const std::string& text, unsigned bits) {
    const std::optional<Label> alphabet = text == "all" ? Label::all(bits) : parse_label(text, bits);
    if (alphabet) return *alphabet;
    throw InputError(
        "bad-alphabet",
        fmt::format("--alphabet takes `all` or a set of {}-bit symbols, such as [a-z] for 8; not '{}'", bits,
                    printable(text)));
}

/// Symbols that the automaton has no edges for join its alphabet, and its edges lose those that do not.
Document with_alphabet(Document document, const FileOptions& options) {
    if (auto* zdfa = std::get_if<ZDfa>(&document)) {
        const Label alphabet = parse_alphabet(options.alphabet, zdfa->table.signature.symbol_bits());
        if (alphabet.includes(zdfa->table.signature.alphabet))
            return over_alphabet(std::move(*zdfa), alphabet, options.budget());
    }
    Nfa nfa = as_nfa(std::move(document), options.budget());
    nfa.signature.alphabet = parse_alphabet(options.alphabet, nfa.signature.symbol_bits());
    if (nfa.signature.alphabet.empty()) throw InputError("bad-alphabet", "the alphabet is empty");
    for (NfaState& state : nfa.states) {
        for (Edge& edge : state.edges) edge.label = edge.label & nfa.signature.alphabet;
        std::erase_if(state.edges, [](const Edge& edge) { return edge.label.empty(); });
    }
    return nfa;
}

RuleSet read_wfa_as_rules(const SourceText& source, const ReadOptions& options) {
    const Budget budget{options.max_states};
    Document document =
        format_of(source, options) == RuleFormat::att ? read_att(source, options) : read_wfa(source, budget);
    if (const auto* weighted = std::get_if<WeightedAutomaton>(&document)) {
        return read_symbols_of(att_rule(to_att(*weighted), source.name, options.weights),
                               options.symbol_bits.value_or(8), options.symbol_letters);
    }
    unsigned bits = 0;
    unsigned unit = 0;
    if (const auto* rules = std::get_if<RuleSet>(&document)) {
        bits = unit = rules->lane_bits;
    } else {
        document = as_nfa(std::move(document), budget);
        bits = std::get<Nfa>(document).signature.symbol_bits();
        unit = std::get<Nfa>(document).signature.unit_bits;
    }
    const unsigned asked = options.symbol_bits.value_or(bits);
    const bool is_own_width = asked == bits || asked == unit;
    // A language has its Σ* built in, and that cannot be held to the starts of wider symbols afterwards.
    const bool can_be_given_one =
        bits == 8 && unit == 8 && (asked < 8 || std::holds_alternative<RuleSet>(document));
    if (!is_own_width && !can_be_given_one) {
        throw InputError(
            "width-mismatch",
            fmt::format("its symbols have {0} bits, not {1}; `weft fsa rewidth --bits {1}` converts it", bits,
                        asked),
            {source.name});
    }
    RuleSet rules = as_rules(std::move(document), budget);
    for (Rule& rule : rules.rules) rule.where.file = source.name;
    return read_symbols_of(std::move(rules), is_own_width ? 8 : asked, options.symbol_letters);
}

}  // namespace

Document read_document(const std::string& path, const FileOptions& options) {
    Document document = read_as_it_is(path, options);
    if (auto* rules = std::get_if<RuleSet>(&document); rules != nullptr && options.anchored)
        anchor_at_start(*rules);
    return options.alphabet.empty() ? std::move(document) : with_alphabet(std::move(document), options);
}

WfaReader wfa_reader(const ReadOptions& options) {
    return [options](const SourceText& source) { return read_wfa_as_rules(source, options); };
}

}  // namespace weft::fsa
