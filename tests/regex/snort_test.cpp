#include <algorithm>
#include <optional>
#include <random>

#include <gmock/gmock.h>

#include "common/random_regex.hpp"
#include "frontend/rule_format.hpp"
#include "frontend/snort/snort_file.hpp"
#include "regex/oracles.hpp"

namespace weft::test {
namespace {

using Strings = std::vector<std::string>;

RuleSet snort_rules(const std::string& text, const SnortOptions& options = {}) {
    return read_snort_file({"test.rules", text}, options);
}

RuleSet snort_rule(const std::string& options) {
    return snort_rules("alert ip any any -> any any (" + options + " sid:1;)");
}

/// A payload option for the plain evaluator below, which tries every place as the manuals describe it.
struct PlainOption {
    enum class Kind : std::uint8_t { content, pcre, jump, test };

    Kind kind = Kind::content;
    std::string text;
    bool relative = false;
    bool negated = false;
    bool caseless = false;
    bool with_commas = false;  ///< As in Snort 3, whose windows are never cut short.
    int skip = 0;
    std::optional<int> window;

    [[nodiscard]] std::string written() const {
        const std::string sign = negated ? "!" : "";
        const std::string place = std::to_string(skip) + (relative ? ",relative;" : ";");
        if (kind == Kind::pcre) return "pcre:" + sign + "\"/" + text + (relative ? "/R\";" : "/\";");
        if (kind == Kind::jump) return "byte_jump:1," + place;
        if (kind == Kind::test) return "byte_test:1,>,0," + place;
        std::string all = "content:" + sign + '"' + text + '"';
        const auto modifier = [&](const std::string& name, int value) {
            all += (with_commas ? "," + name + " " : "; " + name + ":") + std::to_string(value);
        };
        if (caseless) all += with_commas ? ",nocase" : "; nocase";
        modifier(relative ? "distance" : "offset", skip);
        if (window) modifier(relative ? "within" : "depth", *window);
        return all + ';';
    }

    /// Where the cursor can be afterwards, if the option is not negated.
    [[nodiscard]] std::set<int> cursors_after(const std::string& payload, int cursor) const {
        const int base = relative ? cursor : 0;
        const int from = base + skip;
        const int size = static_cast<int>(payload.size());
        std::set<int> cursors;
        if (kind == Kind::pcre) {
            for (const auto& found : pcre2_ends(text, {payload.substr(base)}).value_or(Ends())) {
                cursors.insert(base + static_cast<int>(found.second));
            }
        } else if (kind == Kind::content) {
            const int length = static_cast<int>(text.size());
            const auto same = [&](char one, char other) {
                return (caseless ? std::tolower(other) : other) == one;
            };
            const int last = (with_commas ? std::max(from, 0) : from) + window.value_or(1000);
            for (int end = std::max(from, 0) + length; end <= std::min(size, last); ++end) {
                if (std::ranges::equal(text, payload.substr(end - length, length), same)) cursors.insert(end);
            }
        } else if (from >= 0 && from < size) {
            if (kind == Kind::test && payload[from] > 0) cursors.insert(cursor);
            if (kind == Kind::jump && from + 1 + payload[from] <= size)
                cursors.insert(from + 1 + payload[from]);
        }
        return cursors;
    }
};

bool holds(const std::vector<PlainOption>& options, const std::string& payload) {
    std::set<int> cursors = {0};
    for (const PlainOption& option : options) {
        std::set<int> next;
        for (const int cursor : cursors) {
            std::set<int> after = option.cursors_after(payload, cursor);
            if (option.negated) after = after.empty() ? std::set{cursor} : std::set<int>();
            next.merge(after);
        }
        cursors = next;
    }
    return !cursors.empty();
}

PlainOption random_option(std::mt19937& random) {
    const auto below = [&](unsigned bound) { return static_cast<int>(random() % bound); };
    const int kind = below(12);
    PlainOption option{.relative = below(3) > 0};
    option.skip = option.relative ? below(9) - 5 : below(3);
    if (kind < 2) {
        option.kind = kind == 0 ? PlainOption::Kind::jump : PlainOption::Kind::test;
        return option;
    }
    option.negated = below(10) == 0;
    if (kind < 5) {
        option.kind = PlainOption::Kind::pcre;
        option.text = random_regex(random, {.letters = "ab", .size = 2});
        return option;
    }
    for (int length = 1 + below(3); length > 0; --length) option.text += "ab"[below(2)];
    option.caseless = below(4) == 0;
    if (below(3) > 0) option.window = static_cast<int>(option.text.size()) + below(4);
    return option;
}

TEST(Snort, AgreesWithAPlainEvaluator) {
    std::mt19937 random(3);
    unsigned exact_hits = 0;
    unsigned approximate_hits = 0;
    for (unsigned round = 0; round < 4000 && !HasFailure(); ++round) {
        std::vector<PlainOption> options;
        std::string written;
        for (unsigned count = 1 + random() % 4; count > 0; --count) {
            options.push_back(random_option(random));
            options.back().with_commas = round % 2 == 0;
            written += options.back().written();
        }
        const RuleSet set = snort_rule(written);
        ASSERT_EQ(set.rules.size(), 1U) << written;
        for (std::string payload :
             random_regex_records(random, 12, 14, {.letters = "ab", .largest_count = 0})) {
            if (payload.empty()) continue;
            std::ranges::replace(payload, ' ', '\1');
            const bool expected = holds(options, payload);
            const bool found = !weft_ends(set, {payload}).empty();
            (set.rules[0].approximate ? approximate_hits : exact_hits) += expected;
            EXPECT_TRUE(found == expected || (found && set.rules[0].approximate))
                << written << " on " << payload;
        }
    }
    EXPECT_GT(exact_hits, 2000U);
    EXPECT_GT(approximate_hits, 1000U);
}

TEST(Snort, ReportsWhereTheLastBytesNeededEnd) {
    const std::vector<std::tuple<std::string, std::string, std::vector<std::uint64_t>>> table = {
        {R"(content:"a|3b 0D|\;\"\\";)", "xa;\r;\"\\", {7}},
        {R"(content:"ab";)", "ababx", {2, 4}},
        {R"(content:"|61,62|";)", "ab", {2}},
        {R"(content:"ab", width 16;)", std::string("\0a\0b\0", 5), {4}},
        {R"(content:"ab", width 16, endian little;)", std::string("\0a\0b\0", 5), {5}},
        {R"(msg:"a \" content: and sid:2"; content:"a";)", "a", {1}},
        {R"(content:"ab"; content:"cd";)", "cd cd ab x cd", {8, 13}},
        {R"(content:"abc"; content:"bc";)", "abc", {3}},
        {R"(content:"cd"; content:"ab"; distance:-5; within:2;)", "ab cd cd", {5}},
        {R"(content:"ab"; startswith;)", "abab", {2}},
        {R"(content:"ab"; endswith;)", "abab", {4}},
        {R"(content:"a;b", nocase, offset 1;)", "a;bA;B", {6}},
        {R"(content:"id="; pcre:"/^\d/R";)", "id=x1 id=2", {10}},
        {R"(content:"a"; pcre:"/b/AR";)", "axb ab", {6}},
        {R"(pcre:"m#a/["']$#iE";)", "A/'", {3}},
        {R"(content:"a"; byte_extract:1,0,n,relative; content:"b"; distance:0; within:n;)", "abxb", {4}},
        {R"(dsize:>1;)", "abc", {1}},
    };
    for (const auto& [options, payload, ends] : table) {
        Ends expected;
        for (const std::uint64_t end : ends) expected.emplace(0, end);
        EXPECT_EQ(weft_ends(snort_rule(options), {payload}), expected) << options;
    }
}

TEST(Snort, FindsBuffersAsTheyAreSent) {
    const std::vector<std::tuple<std::string, Strings, std::string>> table = {
        {R"(content:"/a/b c"; http_uri; depth:6;)",
         {"GET /a/b+c", "GET /%61/x/../b%20c", "GET //a\\%u0062%2520c"},
         "GET /a/d+c"},
        {R"(http_uri; content:"/x", depth 2; content:"y", within 1; pkt_data; content:"GET", depth 3;)",
         {"GET /xy", "GET /x%79"},
         " GET /xy"},
        {R"(pcre:"/^id=\d{3}$/U";)", {"GET /?id=123 HTTP", "id=1%323"}, "id=12"},
        {R"(http.header; content:"A: b|0d 0a|C";)",
         {"GET\r\nA:b\nC", "A: \tb\r\nCookie: x\r\nC"},
         "A: x\r\nC"},
        {R"(content:"POST"; http_method; depth:4; content:"x";)", {"\r\nPOST x"}, "GET x"},
        {R"(dns.query; content:"a.org"; endswith;)", {"\1a\3org\1"}, "\1a\3com"},
        {R"(content:"200"; file_data; content:"zipped";)", {"200 \x1f\x8b"}, "404 zipped"},
        {R"(content:"x"; http.referer; absent:or_else; content:"y";)", {"x"}, "y"},
        {R"(content:"x"; http_num_headers:>5;)", {"x"}, "y"},
        {R"(http.uri; to_md5; content:"sum"; pkt_data; content:"x";)", {"x"}, "sum"},
        {R"(content:"a"; http_uri; content:"b";)", {"%61 b", "a %62"}, "a c"},
    };
    for (const auto& [options, hits, miss] : table) {
        const RuleSet set = snort_rule(options);
        EXPECT_TRUE(set.rules.at(0).approximate) << options;
        for (const std::string& hit : hits)
            EXPECT_FALSE(weft_ends(set, {hit}).empty()) << options << " on " << hit;
        EXPECT_TRUE(weft_ends(set, {miss}).empty()) << options;
    }
}

TEST(Snort, SearchesAnyBufferIfToldThatItIsPlain) {
    const std::string rule = R"(alert http (file_data; content:"ab", depth 2; sid:1;))";
    EXPECT_EQ(snort_rules(rule).warnings.at(0).code, "no-payload-condition");
    EXPECT_EQ(weft_ends(snort_rules(rule, {.plain_buffers = true}), {"xxab", "xx"}), (Ends{{0, 4}}));
    const RuleSet rewritten =
        snort_rules(R"(alert dns (dns.query; dotprefix; content:".a"; http.host; content:"h";
                                             http.uri; to_md5; content:"sum"; sid:1;))",
                    {.plain_buffers = true});
    EXPECT_EQ(weft_ends(rewritten, {"\1aH", "\1a"}), (Ends{{0, 3}}));
}

TEST(Snort, SaysWhatTheHostMustCheck) {
    const RuleSet set = snort_rules(
        R"(alert tcp $A any -> any 80 (flow:established; content:!"x"; pcre:"/(a+)\1/"; content:"b"; http_uri; sid:1;))");
    EXPECT_THAT(set.rules.at(0).host_checks,
                testing::ElementsAre("header: tcp $A any -> any 80", "flow: established",
                                     "negated content: !\"x\"", "buffer http_uri", "back-reference"));
    EXPECT_FALSE(snort_rule(R"(content:"a"; rev:2; classtype:misc;)").rules.at(0).approximate);
}

TEST(Snort, ReadsEveryLayout) {
    const RuleSet set = snort_rules(R"rules(ipvar HOME_NET [10.0.0.0/8]
config classification: misc,Misc (other),3
include other.rules
# alert tcp any any -> any any (content:"off"; \
    sid:1;)
alert tcp any any -> any any (msg:"one \"1\"\; (a)"; \
    content:"a"; gid:1; sid:10;)
/* two
   lines */
drop udp any any -> any any
(
    msg:"two";  # a remark
    # content:"off";
    content:"b",
        nocase;
    sid:20
)
ALERT ip any any -> any any (Content: "c" ; SID: 30)
)rules");
    ASSERT_EQ(set.rules.size(), 3U);
    EXPECT_TRUE(set.unsupported.empty());
    EXPECT_EQ(std::tuple(set.rules[0].id, set.rules[0].name, set.rules[0].where.line),
              std::tuple(10U, "one \"1\"; (a)", 6U));
    EXPECT_EQ(std::tuple(set.rules[1].id, set.rules[2].id), std::tuple(20U, 30U));
    EXPECT_EQ(weft_ends(set, {"aBc"}), (Ends{{0, 1}, {0, 2}, {0, 3}}));
    EXPECT_EQ(set.warnings.at(0).code, "include-not-read");
}

TEST(Snort, IsRecognisedAfterAPreamble) {
    for (const std::string preamble :
         {"config detection: search-method ac", "include a.rules", "/* note */"}) {
        EXPECT_EQ(detect_format({"a", preamble + "\nalert tcp any any -> any any (sid:1;)"}),
                  RuleFormat::snort);
        EXPECT_EQ(detect_format({"a", preamble + "\nabc"}), RuleFormat::regex);
    }
}

TEST(Snort, DamagedFilesAreReadOrRefusedAtAPlace) {
    const std::string intact = R"rules(var A 1
alert tcp any any -> any 80 (msg:"m"; content:"a|41|", nocase, offset 1; byte_jump:1,0,relative,post_offset 2; \
  content:"b"; distance:-2; within:5; http_uri; /* c */ pcre:!"/^a(b)\1/Ri";
  pcre:"/x+\b/R"; sid:1;)
)rules";
    std::mt19937 random(5);
    unsigned refused = 0;
    for (unsigned round = 0; round < 5000; ++round) {
        std::string text = intact;
        for (unsigned edits = 1 + random() % 4; edits > 0; --edits) {
            const std::size_t at = random() % text.size();
            const std::size_t length = random() % 4;
            text.replace(at, length, 1, "\n\\\";:,()|#/*- 9"[random() % 16]);
        }
        for (const UnsupportedRule& rule :
             snort_rules(text.substr(0, round % 4 == 0 ? random() % text.size() : 999)).unsupported) {
            ++refused;
            ASSERT_THAT(text, testing::HasSubstr(rule.reason.excerpt));
            ASSERT_LE(rule.reason.where.column, rule.reason.excerpt.size() + 2) << text;
        }
    }
    EXPECT_GT(refused, 1000U);
}

TEST(Snort, RefusesWithLineAndColumn) {
    const std::vector<std::tuple<std::string, std::string, std::uint32_t>> table = {
        {R"(content:"a|4|";))", "snort-syntax", 12},
        {R"(content:"a|41";))", "snort-syntax", 11},
        {R"(content:"a\d";))", "snort-syntax", 11},
        {R"(content:abc;))", "snort-syntax", 9},
        {R"(content:"a" nocase;))", "snort-syntax", 13},
        {R"(content:"abc"; depth:2;))", "snort-syntax", 16},
        {R"(content:"a"; offset:1x;))", "snort-syntax", 14},
        {R"(nocase;))", "snort-syntax", 1},
        {R"(msg:"a" content:"b";))", "snort-syntax", 9},
        {R"(flow:established sid:4;))", "snort-syntax", 18},
        {R"(content:"a", width 9;))", "snort-syntax", 14},
        {R"(pcre:"/a(/";))", "regex-syntax", 9},
        {R"(pcre:"/a/q";))", "snort-syntax", 10},
        {R"(sid:x;))", "bad-rule-id", 5},
        {R"(content:"a"; content:"b)", "cut-off-rule", 14},
    };
    for (const auto& [line, code, column] : table) {
        const RuleSet set =
            snort_rules("alert ip any any -> any any (\\\n" + line + "\nalert (content:\"z\"; sid:9;)");
        ASSERT_EQ(set.unsupported.size(), 1U) << line;
        const Diagnostic& reason = set.unsupported[0].reason;
        EXPECT_EQ(std::tuple(reason.code, reason.where.line, reason.where.column, reason.excerpt),
                  std::tuple(code, 2U, column, line));
        EXPECT_EQ(set.rules.size(), 1U);
    }
}

}  // namespace
}  // namespace weft::test
