#include "backend/top/encoder/coding.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <utility>

#include "backend/top/encoder/endings.hpp"
#include "backend/top/top.hpp"

namespace weft {
namespace {

/// A larger group takes a further stage of ORs, and saves next to nothing.
constexpr std::size_t largest_group = 192;
/// A rule is tried in this many of the latest groups, and on this many of the latest codes of its group.
constexpr std::size_t open_groups = 24;
constexpr std::size_t open_codes = 8;
constexpr unsigned most_key_bits = 3;

struct PlacedRule {
    RuleIndex rule;
    std::size_t part;
};
using Exclusive = std::vector<PlacedRule>;

/// Sets of rules no two of which can end on the same byte.
std::vector<Exclusive> exclusive_sets(const JoinedCore& core, const std::vector<Ending>& endings) {
    std::vector<Exclusive> sets;
    std::deque<std::size_t> open;
    const auto add = [&](PlacedRule placed) {
        const Ending& ending = endings[placed.rule];
        const auto home = std::ranges::find_if(open, [&](std::size_t set) {
            return std::ranges::none_of(
                sets[set], [&](PlacedRule other) { return may_coincide(ending, endings[other.rule]); });
        });
        if (home != open.end()) {
            sets[*home].push_back(placed);
            if (sets[*home].size() == largest_group) open.erase(home);
            return;
        }
        sets.push_back({placed});
        if (ending.empty()) return;
        // The smallest has shown that it suits few others.
        if (open.size() == open_groups)
            open.erase(std::ranges::min_element(open, {}, [&](std::size_t set) { return sets[set].size(); }));
        open.push_back(sets.size() - 1);
    };
    for (std::size_t part = 0; part < core.parts.size(); ++part) {
        for (const RuleIndex rule : core.parts[part].rules) {
            if (rule != no_rule) add({rule, part});
        }
    }
    return sets;
}

std::uint8_t keys_of(const Ending& ending, unsigned key_bits) {
    unsigned keys = 0;
    for (unsigned byte = 0; byte < SymbolSet::alphabet_size; ++byte) {
        if (ending.empty() || ending.front().contains(byte)) keys |= 1U << (byte % (1U << key_bits));
    }
    return static_cast<std::uint8_t>(keys);
}

/// Rules of one part share a code if their keys differ, as many as one LUT can OR.
RuleGroup coded_group(const Exclusive& set, const std::vector<Ending>& endings, unsigned key_bits,
                      const Target& target) {
    RuleGroup group;
    std::size_t first_of_part = 0;
    for (std::size_t part = set.front().part; const PlacedRule placed : set) {
        if (std::exchange(part, placed.part) != placed.part) first_of_part = group.codes.size();
        const RuleGroup::Member member = {placed.rule, keys_of(endings[placed.rule], key_bits)};
        const std::size_t tried = std::min(group.codes.size() - first_of_part, open_codes);
        const auto code = std::ranges::find_if(group.codes.end() - static_cast<std::ptrdiff_t>(tried),
                                               group.codes.end(), [&](const auto& members) {
                                                   return members.size() < target.lut_inputs &&
                                                          std::ranges::none_of(members, [&](auto other) {
                                                              return (other.keys & member.keys) != 0;
                                                          });
                                               });
        (code == group.codes.end() ? group.codes.emplace_back() : *code).push_back(member);
    }
    return group;
}

Coding coding_with(const std::vector<Exclusive>& sets, const std::vector<Ending>& endings, unsigned key_bits,
                   const Target& target) {
    Coding coding = {.key_bits = key_bits};
    std::vector<RuleGroup> alone;
    for (const Exclusive& set : sets) {
        RuleGroup group = coded_group(set, endings, key_bits, target);
        // Its code takes about a LUT for each bit that it stores.
        const std::size_t stored = 1 + std::bit_width(group.codes.size() - 1);
        if (2 * stored <= set.size()) {
            coding.groups.push_back(std::move(group));
        } else {
            for (const PlacedRule placed : set) alone.push_back({{{{placed.rule}}}});
        }
    }
    if (coding.groups.empty()) coding.key_bits = 0;
    std::ranges::stable_sort(coding.groups, std::greater(),
                             [](const RuleGroup& group) { return group.codes.size(); });
    std::ranges::move(alone, std::back_inserter(coding.groups));
    return coding;
}

/// Each rule alone, but in the order of the parts.
Coding plain_coding(const JoinedCore& core) {
    Coding coding;
    if (core.parts.size() == 1 && core.ports.end_zero.empty()) return coding;
    for (const CorePart& part : core.parts) {
        for (const RuleIndex rule : part.rules) {
            if (rule != no_rule) coding.groups.push_back({{{{rule}}}});
        }
    }
    return coding;
}

}  // namespace

Coding choose_coding(const JoinedCore& core, const RuleSet& rules, const Target& target) {
    if (core.ports.reloadable) return {};
    const std::vector<Ending> endings = rule_endings(rules);
    const std::vector<Exclusive> sets = exclusive_sets(core, endings);
    CorePorts best = core.ports;
    best.coding = plain_coding(core);
    const auto area = [&](const CorePorts& ports) {
        return area_in_luts(top_overhead(ports, target, rules.lane_bits).total(), target);
    };
    double least = area(best);
    // A packed symbol has no key.
    for (unsigned key_bits = 0; key_bits <= (rules.lane_bits == 8 ? most_key_bits : 0); ++key_bits) {
        CorePorts other = core.ports;
        other.coding = coding_with(sets, endings, key_bits, target);
        if (const double taken = area(other); taken < least)
            std::tie(least, best) = std::pair(taken, std::move(other));
    }
    return std::move(best.coding);
}

}  // namespace weft
