#include "sim/stimulus/stimulus.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include "automaton/conditions.hpp"
#include "automaton/header_algebra.hpp"
#include "automaton/packed_symbols.hpp"
#include "sim/reference_matcher.hpp"
#include "sim/stimulus/frames.hpp"
#include "sim/stimulus/weighted_witness.hpp"
#include "sim/stimulus/witness.hpp"
#include "support/system/progress.hpp"

namespace weft {
namespace {

bool fires_rule(Matcher& reference, const std::string& record, std::uint32_t id) {
    bool fired = false;
    const MatchSink look = [&](std::span<const Match> matches) {
        fired = fired || std::ranges::find(matches, id, &Match::rule) != matches.end();
    };
    reference.feed(record, look);
    reference.end_record(look);
    return fired;
}

std::optional<std::string> checked_witness(const RuleSet& rules, RuleIndex rule, const WitnessSearch& search,
                                           Matcher& reference, std::mt19937_64& random) {
    constexpr unsigned most_walks = 300;
    constexpr std::size_t most_bytes_checked = 4'000'000;
    const auto weighted = std::ranges::find(rules.weighted, rule, &WeightedRule::rule);
    std::size_t checked = 0;
    for (unsigned walk = 0; walk < most_walks && checked < most_bytes_checked; ++walk) {
        const std::optional<std::string> symbols = weighted == rules.weighted.end()
                                                       ? search.propose(rule, random)
                                                       : propose_weighted(weighted->automaton, random);
        if (!symbols) continue;
        std::string record = pack_symbols(*symbols, rules.lane_bits);
        if (fires_rule(reference, record, rules.rules[rule].id)) return record;
        checked += record.size();
    }
    return std::nullopt;
}

/// Records that pass some of the tests on which a match at end 0 depends, and so are witnesses or near
/// misses.
void add_openings(std::vector<std::string>& records, const EndZero& match, unsigned lane_bits,
                  std::mt19937_64& random) {
    constexpr unsigned tries = 12;
    const unsigned length = bytes_ahead(match.conditions);
    for (unsigned attempt = 0; attempt < (length == 0 ? 0 : tries); ++attempt) {
        std::string symbols(length, ' ');
        std::size_t needed = 1;
        for (const Condition& condition : match.conditions) {
            const bool is_ahead = condition.kind == Condition::Kind::byte && condition.offset >= 0;
            if (!is_ahead || condition.symbols.empty() || (attempt > 0 && random() % length == 0)) continue;
            const auto choice = static_cast<unsigned>(random() % condition.symbols.size());
            symbols[condition.offset] = static_cast<char>(condition.symbols.nth(choice));
            needed = std::max<std::size_t>(needed, condition.offset + 1);
        }
        records.push_back(pack_symbols(symbols.substr(0, needed), lane_bits));
    }
}

/// One byte changed, dropped or doubled.
std::string near_miss(std::string record, std::mt19937_64& random) {
    const std::size_t at = random() % record.size();
    switch (random() % 3) {
        case 0: return record.erase(at, 1);
        case 1: return record.insert(at, 1, record[at]);
        default: record[at] = static_cast<char>(record[at] ^ (1 << random() % 8)); return record;
    }
}

/// Gives records, or payloads, for the rule with that index.
using RecordMaker = std::function<std::vector<std::string>(RuleIndex)>;

/// Frames around a rule's payloads. One that fires it also comes damaged, and with a header that fails.
std::vector<std::string> frames_for(const Rule& rule, RuleIndex index, const RecordMaker& payloads_for,
                                    Matcher& reference, std::mt19937_64& random) {
    constexpr unsigned most_tries = 32;
    std::vector<std::string> frames;
    for (unsigned tries = 0; tries < most_tries; ++tries) {
        std::vector<std::string> payloads = payloads_for(index);
        if (rule.end_zero) payloads.emplace_back();
        bool has_fired = false;
        frames.clear();
        for (const std::string& payload : payloads) {
            const std::optional<std::string> frame = frame_around(payload, rule.header, random);
            if (!frame) continue;
            frames.push_back(*frame);
            if (has_fired || !fires_rule(reference, *frame, rule.id)) continue;
            has_fired = true;
            frames.push_back(damaged_frame(*frame, random));
            if (auto other = frame_around(payload, negated(rule.header), random))
                frames.push_back(*std::move(other));
        }
        if (has_fired || payloads.empty()) break;
    }
    return frames;
}

}  // namespace

std::vector<std::string> make_stimulus(const RuleSet& rules, std::uint64_t seed) {
    const WitnessSearch search(rules);
    Matcher reference = reference_payload_matcher(rules);
    std::optional<Matcher> frame_reference;
    if (rules.frames) frame_reference.emplace(reference_matcher(rules));
    std::mt19937_64 random(seed);
    const RecordMaker records_for = [&](RuleIndex rule) {
        std::vector<std::string> records;
        if (const std::optional<EndZero>& match = rules.rules[rule].end_zero)
            add_openings(records, *match, rules.lane_bits, random);
        const std::optional<std::string> witness = checked_witness(rules, rule, search, reference, random);
        if (!witness || witness->empty()) return records;
        records.push_back(*witness);
        records.push_back(near_miss(*witness, random));
        records.push_back(witness->substr(0, random() % witness->size()) + *witness);
        return records;
    };

    Progress progress("making stimulus");
    std::vector<std::string> records;
    for (RuleIndex index = 0; index < rules.rules.size(); ++index) {
        const Rule& rule = rules.rules[index];
        progress.update("rule " + std::to_string(rule.id));
        std::ranges::move(frame_reference ? frames_for(rule, index, records_for, *frame_reference, random)
                                          : records_for(index),
                          std::back_inserter(records));
    }
    records.emplace_back();
    return records;
}

}  // namespace weft
