#include "common/core_bench.hpp"

#include <algorithm>
#include <set>
#include <sstream>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "common/paths.hpp"
#include "common/scratch.hpp"

namespace weft::test {
namespace {

/// The record of a beat, and the bytes of it that came before.
using BeatPlace = std::pair<std::uint64_t, std::uint64_t>;

std::string beat_line(bool is_first, std::string_view bytes, unsigned lanes, std::mt19937& random) {
    std::string line = is_first ? "1" : "0";
    line += std::string(lanes - bytes.size(), '0') + std::string(bytes.size(), '1');
    for (unsigned lane = lanes; lane-- > 0;)
        line += fmt::format(
            "{:08b}", lane < bytes.size() ? static_cast<unsigned char>(bytes[lane]) : 'a' + (random() % 3));
    return line + '\n';
}

/// Both words have their lowest bit first. False if a bit that counts is unknown.
bool add_matches(std::vector<Match>& matches, const CorePorts& ports, BeatPlace place, std::string_view match,
                 std::string_view score) {
    for (std::size_t bit = 0; bit < match.size(); ++bit) {
        const ScoreField& field = ports.scores[bit / ports.lanes];
        std::string digits(score.substr(0, field.bits));
        score.remove_prefix(field.bits);
        if (match[bit] == '0') continue;
        if (match[bit] != '1' || digits.find_first_not_of("01") != std::string::npos) return false;
        std::ranges::reverse(digits);
        matches.push_back({place.first, place.second + (bit % ports.lanes) + 1,
                           ports.rule_ids[bit / ports.lanes],
                           field.base + std::stoi("0" + digits, nullptr, 2)});
    }
    return true;
}

}  // namespace

CoreOutcome run_core(const CorePorts& ports, const std::vector<VerilogFile>& files,
                     const std::vector<std::string>& records, std::mt19937& random,
                     const CoreDriver& driver) {
    const unsigned lanes = ports.lanes;
    std::string beats;
    std::vector<BeatPlace> places;
    for (std::size_t index = 0; index < records.size(); ++index) {
        const std::string_view record = records[index];
        for (std::size_t at = 0; at == 0 || at < record.size(); at += lanes) {
            beats += beat_line(at == 0, record.substr(at, lanes), lanes, random);
            places.emplace_back(index, at);
        }
        while (random() % 3 == 0) {
            beats += beat_line(random() % 2 == 0, "", lanes, random);
            places.emplace_back(index, record.size());
        }
    }

    const Scratch scratch;
    scratch.write("beats.txt", beats);
    std::size_t score_bits = 0;
    for (const ScoreField& field : ports.scores) score_bits += field.bits * lanes;
    std::vector<std::string> command = {"iverilog",
                                        "-g2005",
                                        "-o",
                                        "bench",
                                        "-s",
                                        "core_bench",
                                        ports.can_be_busy ? "-DBUSY" : "-DPLAIN",
                                        driver.relays_enable ? "-DRELAYED" : "-DPLAIN",
                                        score_bits > 0 ? "-DSCORES" : "-DPLAIN",
                                        source_dir() / "tests/common/verilog/core_bench.v"};
    const auto set = [&](std::string_view name, std::size_t value) {
        command.push_back(fmt::format("-Pcore_bench.{}={}", name, value));
    };
    set("LANES", lanes);
    set("MATCH_BITS", ports.rule_ids.size() * lanes);
    set("SCORE_BITS", score_bits);
    set("LATENCY", ports.latency);
    set("RELAYS", driver.relays_enable ? ports.relays : 0);
    set("BEATS", places.size());
    set("LATE", driver.late_clocks);
    set("PAUSE_PERCENT", driver.pause_percent);
    std::set<std::string> paths;
    for (const VerilogFile& file : files) paths.insert(scratch.write(file.name, file.text));
    command.insert(command.end(), paths.begin(), paths.end());

    CoreOutcome outcome = {.beats = places.size(), .complaints = scratch.run(command).err};
    std::istringstream lines(scratch.run({"vvp", "-n", "bench"}).out);
    auto place = places.begin();
    for (std::string line; std::getline(lines, line);) {
        std::string match;
        std::string score;
        std::istringstream(line) >> match >> score;
        if (match == "clocks") {
            outcome.clocks = std::stoul(score);
            break;
        }
        std::ranges::reverse(match);
        std::ranges::reverse(score);
        if (line.starts_with("ERROR") ||
            (place != places.end() && !add_matches(outcome.matches, ports, *place++, match, score)))
            outcome.complaints += line + '\n';
    }
    EXPECT_TRUE(place == places.end()) << "the core stayed busy";
    std::sort(outcome.matches.begin(), outcome.matches.end());
    return outcome;
}

}  // namespace weft::test
