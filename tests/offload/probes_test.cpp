// Random chains of contents and tests, against an interpreter that backtracks as an IDS does.
#include <functional>
#include <optional>
#include <random>
#include <span>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "framed_rules.hpp"

namespace weft::test {
namespace {

struct ModelOption {
    std::string text;
    /// Where the cursor can be afterwards.
    std::function<std::vector<int>(const std::string& payload, int cursor)> run;
};

bool model_accepts(std::span<const ModelOption> options, const std::string& payload, int cursor) {
    return options.empty() || std::ranges::any_of(options[0].run(payload, cursor), [&](int next) {
               return model_accepts(options.subspan(1), payload, next);
           });
}

std::vector<int> stay_if(bool holds, int cursor) {
    return holds ? std::vector{cursor} : std::vector<int>();
}

class ModelRules {
public:
    std::string letters(int least, int most) {
        std::string text(pick(least, most), ' ');
        for (char& letter : text) letter = "aabbc"[pick(0, 4)];
        return text;
    }

    std::vector<ModelOption> rule() {
        std::vector<ModelOption> options = {content(false, false)};
        for (int count = pick(1, 3); count > 0; --count) {
            const bool relative = pick(0, 3) > 0;
            const int kind = pick(0, 3);
            options.push_back(kind == 0   ? isdataat(relative)
                              : kind == 1 ? byte_test(relative)
                                          : content(kind == 2, relative));
        }
        return options;
    }

private:
    int pick(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }

    ModelOption content(bool negated, bool relative) {
        const std::string text = letters(1, 3);
        const int skip = pick(0, 2);
        const int window = std::array{0, pick(3, 6), 40}[pick(0, 2)];
        std::string option = fmt::format("content:{}\"{}\"; {}:{};", negated ? "!" : "", text,
                                         relative ? "distance" : "offset", skip);
        if (window > 0) option += fmt::format(" {}:{};", relative ? "within" : "depth", window);
        return {option, [=](const std::string& payload, int cursor) {
                    const std::size_t start = (relative ? cursor : 0) + skip;
                    std::vector<int> ends;
                    for (std::size_t at = payload.find(text, start); at != std::string::npos;
                         at = payload.find(text, at + 1)) {
                        if (window == 0 || at + text.size() <= start + window)
                            ends.push_back(static_cast<int>(at + text.size()));
                    }
                    return negated ? stay_if(ends.empty(), cursor) : ends;
                }};
    }

    ModelOption isdataat(bool relative) {
        const int place = pick(0, 3) == 0 ? 35 : pick(1, 6);
        const bool negated = pick(0, 1) == 0;
        return {fmt::format("isdataat:{}{}{};", negated ? "!" : "", place, relative ? ",relative" : ""),
                [=](const std::string& payload, int cursor) {
                    return stay_if(
                        ((relative ? cursor + place : place + 1) <= std::ssize(payload)) != negated, cursor);
                }};
    }

    ModelOption byte_test(bool relative) {
        const int offset = pick(relative ? -3 : 0, 3);
        const std::string text = letters(2, 2);
        const int value = text[0] * 256 + text[1];
        const int sign = pick(0, 3);
        return {fmt::format("byte_test:2,{},{},{}{};", std::array{"<", ">=", "=", "!="}[sign], value, offset,
                            relative ? ",relative" : ""),
                [=](const std::string& payload, int cursor) {
                    const int at = (relative ? cursor : 0) + offset;
                    if (at < 0 || at + 2 > std::ssize(payload)) return std::vector<int>();
                    const int found = payload[at] * 256 + payload[at + 1];
                    return stay_if(
                        std::array{found < value, found >= value, found == value, found != value}[sign],
                        cursor);
                }};
    }

    std::mt19937 random_{15};
};

TEST(SnortProbes, MissNothingAndAreExactUnlessTheySaySo) {
    constexpr int count = 400;
    ModelRules models;
    int exact = 0;
    for (int i = 0; i < count; ++i) {
        const std::vector<ModelOption> options = models.rule();
        std::string rule = "alert udp any any -> any any (";
        for (const ModelOption& option : options) rule += option.text + " ";
        // The second rule never fires, and shows that the file is Suricata's.
        const RuleSet rules =
            framed_rules(rule + "sid:1;)\nalert tcp any any -> any any (content:\"z\"; endswith; sid:2;)");
        std::vector<std::string> payloads;
        std::vector<std::string> frames;
        frames.reserve(30);
        for (int j = 0; j < 30; ++j)
            frames.push_back(udp_frame(payloads.emplace_back(models.letters(0, j % 5 == 0 ? 50 : 12))));
        const std::string found = verdicts(rules, frames);
        const bool is_exact = !rules.rules[0].approximate;
        exact += is_exact ? 1 : 0;
        for (std::size_t j = 0; j < payloads.size(); ++j) {
            const bool holds = model_accepts(options, payloads[j], 0);
            if (holds || is_exact) {
                ASSERT_EQ(found[j] == '1', holds) << rule << " on " << payloads[j];
            }
        }
    }
    EXPECT_GT(exact, count * 3 / 4);
}

TEST(SnortProbes, LeaveToTheHostWhatHasNoKnownPlaceOrValue) {
    for (const std::string options :
         {R"(byte_jump:1,0,relative; byte_test:1,>,5,0,relative;)",
          R"(byte_test:2,>,5,0,relative,string,dec;)",
          R"(byte_extract:1,0,n,relative; content:!"b"; within:n;)",
          R"(byte_extract:1,0,n; isdataat:n,relative;)", R"(http.uri; content:!"b";)", R"(pcre:!"/b/";)"}) {
        const RuleSet rules =
            framed_rules("alert udp any any -> any any (content:\"a\"; " + options + " sid:1;)");
        EXPECT_TRUE(rules.rules[0].approximate) << options;
        EXPECT_EQ(verdicts(rules, {udp_frame(std::string("a\1b\1"))}), "1") << options;
    }
}

TEST(SnortProbes, IsdataatCountsAsEachIdsDoes) {
    const std::vector<std::string> frames = {udp_frame("a1"), udp_frame("a12"), udp_frame("a123")};
    const std::vector<std::tuple<std::string, std::string, std::string>> table = {
        {"; startswith", "011", "100"}, {",depth 1", "001", "110"}, {"", "011", "110"}};
    for (const auto& [spelling, plain, negated] : table) {
        const std::string start = "alert udp any any -> any any (content:\"a\"" + spelling + "; isdataat:";
        EXPECT_EQ(verdicts(framed_rules(start + "2,relative; sid:1;)"), frames), plain) << spelling;
        EXPECT_EQ(verdicts(framed_rules(start + "!2,relative; sid:1;)"), frames), negated) << spelling;
    }
}

}  // namespace
}  // namespace weft::test
