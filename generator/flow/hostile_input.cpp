#include "flow/hostile_input.hpp"

#include <random>

#include "backend/hash/literals.hpp"
#include "sim/stimulus/frames.hpp"

namespace weft {

std::vector<std::string> hostile_input(const RuleSet& rules, std::uint64_t seed) {
    constexpr std::size_t record_count = 32;
    constexpr std::size_t record_bytes = 900;
    const std::vector<hash::Literal> literals = hash::find_literals(rules);
    if (literals.empty())
        throw InputError("bad-option", "--hostile is made of the hash engine's literals, and no rule is one");
    std::mt19937_64 random(seed);
    std::vector<std::string> records(record_count);
    for (std::string& record : records) {
        while (record.size() < record_bytes) {
            std::string text = literals[random() % literals.size()].text;
            const auto kind = random() % 4;
            if (kind == 1) text.front() = static_cast<char>(text.front() ^ 1);
            if (kind > 1) text.erase(0, random() % (text.size() - hash::shortest_literal + 1));
            record += text;
        }
        if (rules.frames) record = frame_around(record, {}, random).value_or(record);
    }
    return records;
}

}  // namespace weft
