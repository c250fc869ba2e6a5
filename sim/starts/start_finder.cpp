#include "sim/starts/start_finder.hpp"

#include <algorithm>
#include <unordered_map>

#include "automaton/packed_symbols.hpp"
#include "sim/frames/parse_frame.hpp"
#include "sim/starts/longest_matches.hpp"
#include "sim/starts/start_programs.hpp"

namespace weft {
namespace {

/// A test for any byte at all reads none.
std::uint64_t bytes_read_behind(const std::vector<Condition>& conditions) {
    std::int64_t furthest = 0;
    for (const Condition& condition : conditions) {
        if (!condition.symbols.full()) furthest = std::max(furthest, -std::int64_t{condition.offset});
    }
    return static_cast<std::uint64_t>(furthest);
}

RecordText searched_part(const RuleSet& rules, RecordText text) {
    return rules.frames ? RecordText{parse_frame(text.bytes).payload} : text;
}

}  // namespace

struct StartFinder::Search {
    StartPrograms programs;
    std::unordered_map<std::uint32_t, std::vector<StartCell>> kept;  ///< By rule id.
    std::vector<StartCell> scratch;
};

StartFinder::StartFinder(const RuleSet& rules)
    : rules_(rules), search_(std::make_unique<Search>(Search{StartPrograms(rules)})) {
    std::uint64_t behind = bytes_read_behind(rules.automaton.conditions);
    for (const WeightedRule& rule : rules.weighted)
        behind = std::max(behind, bytes_read_behind(rule.automaton.conditions));
    for (const StartProgram& program : search_->programs.all()) reach_ = std::max(reach_, program.longest);
    reach_ = rules.frames || reach_ > any_length - behind ? any_length : reach_ + behind;
}

StartFinder::~StartFinder() = default;

std::optional<std::uint64_t> StartFinder::start_of(const Match& match, RecordText text) {
    text = searched_part(rules_, text);
    const unsigned symbols = 8 / rules_.lane_bits;
    const StartText record = {reinterpret_cast<const unsigned char*>(text.bytes.data()),
                              text.dropped * symbols, (text.dropped + text.bytes.size()) * symbols,
                              match.record + 1};
    StartPrograms& programs = search_->programs;
    const auto program = std::ranges::lower_bound(programs.all(), match.rule, {}, &StartProgram::rule);
    if (program == programs.all().end() || program->rule != match.rule) return std::nullopt;
    std::vector<StartCell>& kept = search_->kept[match.rule];
    kept.resize(programs.build(program - programs.all().begin()));
    if (search_->scratch.size() < kept.size()) search_->scratch.resize(kept.size());
    const StartTables tables = programs.tables();
    const std::uint64_t start =
        start_find(&tables, &*program, &record, kept.data(), search_->scratch.data(), match.end, match.score);
    return start == UINT64_MAX ? std::nullopt : std::optional(start);
}

std::string StartFinder::text_between(std::uint64_t start, std::uint64_t end, RecordText text) const {
    text = searched_part(rules_, text);
    const unsigned symbols = 8 / rules_.lane_bits;
    const std::string_view bytes =
        text.bytes.substr(start / symbols - text.dropped, (end - start) / symbols + 2);
    return unpack_symbols(bytes, rules_.lane_bits).substr(start % symbols, end - start);
}

std::uint64_t StartFinder::needless_bytes(std::uint64_t end) const {
    return (end - std::min(end, reach_)) / (8 / rules_.lane_bits);
}

void RecordTail::forget(std::uint64_t count) {
    // Waiting until it is half of them keeps the copying linear.
    if (count < dropped_ + bytes_.size() / 2) return;
    bytes_.erase(0, count - dropped_);
    dropped_ = count;
}

}  // namespace weft
