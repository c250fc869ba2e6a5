#include "hyperscan/random_lines.hpp"

#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "common/random_regex.hpp"
#include "frontend/hyperscan/pattern_file.hpp"
#include "hyperscan/library.hpp"

namespace weft::test {
namespace {

std::string some_letters(std::mt19937& random, const std::string& letters) {
    std::string some;
    for (const char letter : letters) some.append(random() % 3 == 0 ? 1 : 0, letter);
    return some;
}

Lines random_offsets(std::mt19937& random) {
    Lines parameters;
    const unsigned long min = random() % 3 == 0 ? random() % 8 : 0;
    if (min > 0) parameters.push_back(fmt::format("min_offset={}", min));
    if (random() % 3 == 0) parameters.push_back(fmt::format("max_offset={}", min + (random() % 16)));
    return parameters;
}

std::string in_braces(const Lines& parameters) {
    return parameters.empty() ? "" : fmt::format("{{{}}}", fmt::join(parameters, ","));
}

std::string random_formula(std::mt19937& random, unsigned long depth) {
    const char* const sign = random() % 4 == 0 ? "!" : "";
    if (depth == 0) return fmt::format("{}{}", sign, 1 + (random() % 3));
    const std::string left = random_formula(random, random() % depth);
    const std::string right = random_formula(random, random() % depth);
    const std::string both = left + (random() % 2 == 0 ? " & " : "|") + right;
    return random() % 2 == 0 ? both : fmt::format("{}({})", sign, both);
}

}  // namespace

std::string random_line(std::mt19937& random, unsigned id, const LineShape& shape) {
    const bool is_anchored_apart = shape.anchors && shape.distance;
    std::string pattern = random_regex(random, {.letters = "ab",
                                                .size = shape.distance ? 5U : 3U,
                                                .largest_count = 3,
                                                .anchors = shape.anchors && !shape.distance,
                                                .look_around = false});
    if (is_anchored_apart) {
        pattern.insert(0, std::array{"(?:", "(?:", "^(?:"}[random() % 3]);
        pattern += std::array{")", ")", ")$", ")\\z"}[random() % 4];
    }
    Lines parameters = shape.offsets ? random_offsets(random) : Lines();
    if (shape.min_length && random() % 3 == 0)
        parameters.push_back(fmt::format("min_length={}", random() % 9));
    if (shape.distance) {
        const char* const kind = random() % 2 == 0 ? "edit" : "hamming";
        parameters.push_back(fmt::format("{}_distance={}", kind, 1 + (random() % 2)));
    }
    return fmt::format("{}:/{}/{}{}", id, pattern, some_letters(random, shape.flags), in_braces(parameters));
}

Lines random_database(std::mt19937& random, const std::string& flags) {
    Lines lines;
    for (unsigned id = 1; id <= 3; ++id) {
        const std::string common = some_letters(random, flags);
        for (unsigned long count = random() % 3 == 0 ? 2 : 1; count > 0;) {
            const LineShape shape = {
                .anchors = false, .min_length = random() % 2 == 0, .distance = random() % 6 == 0};
            std::string line = random_line(random, id, shape);
            line.insert(line.rfind('/') + 1, common);
            const RuleSet alone = read_hyperscan_lines({line});
            const bool is_idle = !alone.warnings.empty() && alone.warnings[0].code == "never-matches";
            if (is_idle || !alone.unsupported.empty() || library::may_miss_matches(line)) continue;
            lines.push_back(line);
            --count;
        }
    }
    for (unsigned id = 4; id <= 5; ++id) {
        const std::string formula = random_formula(random, 3);
        const std::string single = some_letters(random, flags.find('H') == std::string::npos ? "" : "H");
        const std::string line =
            fmt::format("{}:/{}/C{}{}", id, formula, single, in_braces(random_offsets(random)));
        lines.insert(id == 4 ? lines.begin() : lines.end(), line);
    }
    return lines;
}

std::vector<std::string> random_line_records(std::mt19937& random, unsigned count) {
    return random_regex_records(random, count, 20, {.letters = "ab", .largest_count = 3});
}

RuleSet read_hyperscan_lines(const Lines& lines) {
    const SourceText source = {"rules", fmt::format("{}\n", fmt::join(lines, "\n"))};
    const std::array sources = {&source};
    return hyperscan::read_pattern_files(sources);
}

}  // namespace weft::test
