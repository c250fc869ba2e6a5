// Headers, variables and services. benchmarks/suricata_frames.py compares random ones with Suricata itself.
#include <gmock/gmock.h>

#include "automaton/header_algebra.hpp"
#include "common/scratch.hpp"
#include "framed_rules.hpp"

namespace weft::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

std::string header_verdicts(const std::string& rule, const ReadOptions& options) {
    const std::string data = "GET /rare-text HTTP/1.1\r\n\r\n";
    return verdicts(framed_rules("alert " + rule + " content:\"rare-text\"; sid:1;)", options),
                    {tcp_frame(40000, 80, data), tcp_frame(80, 40000, data), tcp_frame(40000, 7002, data),
                     udp_frame(data, 80), ethernet(ipv6(tcp(data))), ethernet(ipv4(ping(data)))});
}

std::string fault_in(const std::string& rule, const ReadOptions& options, RuleTexts texts = {}) {
    texts["test.rules"] = {"test.rules", rule};
    try {
        static_cast<void>(read_rules({"test.rules"}, options, texts));
    } catch (const InputError& error) {
        return render(error.diagnostics().front());
    }
    return "none";
}

TEST(SnortHeader, ChoosesFrames) {
    const std::vector<std::pair<std::string, std::string>> table = {
        {"ip any any -> any any", "111111"},
        {"tcp any any -> any 80", "100000"},
        {"tcp any any <> any 80", "110000"},
        {"tcp any any -> any !80", "011010"},
        {"tcp any any -> any [1:8000, ![81:8000,79]]", "100000"},
        {"tcp any 1024: -> any :7002", "101000"},
        {"udp any any -> any $HTTP_PORTS", "000100"},
        {"icmp any 5 -> any any", "000001"},
        {"ip 192.0.2.77/24 any -> 198.51.100.0/255.255.255.252 any", "111101"},
        {"ip ! 192.0.2.1 any -> any any", "000010"},
        {"ip any any -> 192.0.2.1 any", "000000"},
        {"ip any any <> 192.0.2.1 any", "111101"},
        {"ip [2001:db8::/32,10.0.0.0/8] any -> any any", "000010"},
        {"ip $HOME_NET any -> ![$DNS_SERVERS,$SMTP_SERVERS] any", "111111"},
        {"tcp", "111010"},
    };
    for (const auto& [header, expected] : table)
        EXPECT_EQ(header_verdicts(header + " (", with_frames_option), expected) << header;
}

TEST(SnortHeader, NegationInAVariableLosesNoFrame) {
    ReadOptions options = with_frames_option;
    options.variables = {"SPARED=!192.0.2.0/25", "HOME_NET=[192.0.2.0/24,$SPARED]", "EXTERNAL_NET=!$HOME_NET",
                         "MOST=[1:8000,!80]", "SAME=$MOST"};
    EXPECT_EQ(header_verdicts("udp $EXTERNAL_NET any -> any any (", options), "000100");
    EXPECT_EQ(header_verdicts("udp any any -> any ![$SAME,80] (", options), "000100");
    EXPECT_EQ(header_verdicts("udp any any -> any [$SAME,80] (", options), "000100");
    const auto checks = [&](const std::string& ports) {
        return framed_rules("alert udp any any -> any " + ports + " (sid:1;)", options).rules[0].host_checks;
    };
    EXPECT_THAT(checks("[$SAME,80]"), ElementsAre("union with a negation: [$SAME,80]"));
    EXPECT_THAT(checks("[$SAME,!81]"), ElementsAre());
}

TEST(SnortHeader, OffloadLeavesThePayloadOfOddIcmpToTheHost) {
    const auto message = [](char type) {
        Typed icmp = ping(zeros(12) + "rare-text");
        icmp.bytes[0] = type;
        return ethernet(ipv4(icmp));
    };
    const auto rule = [](const std::string& type, const ReadOptions& options) {
        return framed_rules(
            "alert icmp any any -> any any (" + type + R"( dsize:9; content:"rare-text"; depth:9; sid:1;))",
            options);
    };
    // Suricata begins the payload of a time stamp request after its three times.
    const RuleSet odd = rule("itype:13;", with_offload_option);
    EXPECT_EQ(verdicts(odd, {message(13), message(8)}), "10");
    EXPECT_TRUE(odd.rules.at(0).approximate);
    const RuleSet echo = rule("itype:8;", with_offload_option);
    EXPECT_EQ(verdicts(echo, {message(13), message(8)}), "00");
    EXPECT_THAT(echo.rules.at(0).assumptions, ElementsAre());
    EXPECT_THAT(rule("", with_offload_option).rules.at(0).assumptions, Contains(HasSubstr("ICMP")));
    EXPECT_THAT(rule("itype:13;", with_frames_option).rules.at(0).assumptions, Contains(HasSubstr("ICMP")));
}

TEST(SnortHeader, ServicesAreOnTheirPortsOnlyWithOffload) {
    const std::vector<std::tuple<std::string, std::string, std::string>> table = {
        {"http any any -> any any (", "111010", "110000"},
        {"http any any -> any any (flow:to_server;", "111010", "100000"},
        {"http any any -> any any (flow:from_server;", "111010", "010000"},
        {"http any any -> any any (http.uri;", "111010", "100000"},
        {"http any any -> any 7002 (flow:to_server;", "001000", "001000"},
        {"http (", "111010", "110000"},
        {"tcp any any -> any 7002 (flow:to_server; service:http;", "111010", "101000"},
        {"dns any any -> any any (", "111110", "000000"},
        {"new-protocol any any -> any any (", "111111", "111111"},
    };
    for (const auto& [rule, with_frames, with_offload] : table) {
        EXPECT_EQ(header_verdicts(rule, with_frames_option), with_frames) << rule;
        EXPECT_EQ(header_verdicts(rule, with_offload_option), with_offload) << rule;
    }
    ReadOptions options = with_offload_option;
    options.variables = {"HTTP_PORTS=7002"};
    EXPECT_EQ(header_verdicts("http any any -> any any (flow:to_server;", options), "101000");
}

TEST(SnortHeader, RuleWithNoBytesIsReportedAtEndZero) {
    const RuleSet rules = framed_rules(
        "alert icmp any any -> any any (itype:8; dsize:<30; sid:1;)\n"
        "alert tcp any any -> any 80 (flags:A+; ttl:64; flow:established; sid:2;)\n");
    EXPECT_THAT(reference_matches(rules, {ethernet(ipv4(ping(zeros(29)))), ethernet(ipv4(ping(zeros(30)))),
                                          tcp_frame(1, 80, "") + zeros(2), ethernet(arp()) + zeros(18)}),
                ElementsAre(Match{0, 0, 1}, Match{2, 0, 2}));
    EXPECT_FALSE(rules.rules[0].approximate);
    EXPECT_THAT(rules.rules[1].host_checks, ElementsAre("flow: established"));
}

TEST(SnortHeader, TakesTheWiderReadingWhereIdssDiffer) {
    const std::vector<std::string> frames = {udp_frame("ab"), udp_frame("abc"), udp_frame("abcd")};
    const RuleSet unknown = framed_rules("alert udp any any -> any any (dsize:2<>4; sid:1;)");
    EXPECT_EQ(verdicts(unknown, frames), "111");
    EXPECT_THAT(unknown.rules[0].host_checks, Contains("dsize: 2<>4"));
    const RuleSet known =
        framed_rules(R"(alert udp any any -> any any (dsize:2<>4; content:"a",depth 1; sid:1;))");
    EXPECT_EQ(verdicts(known, frames), "010");
    EXPECT_FALSE(known.rules[0].approximate);
}

TEST(SnortHeader, RulesOfOneSidKeepBothHeaders) {
    const RuleSet rules = framed_rules(
        "alert udp any any -> any 7 (gid:1; sid:1;)\n"
        "alert udp any any -> any 9 (content:\"a\"; gid:2; sid:1;)\n");
    EXPECT_EQ(verdicts(rules, {udp_frame("", 7), udp_frame("a", 9), udp_frame("a", 8)}), "110");
}

TEST(SnortHeader, FaultsNameTheirPlace) {
    const std::vector<std::pair<std::string, std::string>> table = {
        {"tcp 10.0.0.300 any -> any any", "test.rules:1:11: error: '10.0.0.300' is not an address"},
        {"tcp any [1,70000] -> any any", "test.rules:1:18: error: '70000' is not a port"},
        {"tcp any any <- any any", "test.rules:1:19: error: expected -> or <>"},
        {"tcp any [1,2 -> any any", "no ']' closes"},
        {"tcp any any -> any", "expected a header"},
        {"tcp [] any -> any any", "is empty"},
    };
    for (const auto& [header, fault] : table)
        EXPECT_THAT(fault_in("alert " + header + " (sid:1;)", with_frames_option), HasSubstr(fault));
}

constexpr std::string_view rule_with_variables =
    "alert tcp $EXTERNAL_NET any -> $HTTP_SERVERS $WEB_PORTS (sid:1;)";

std::string header_under(const std::map<std::string, std::string>& files, const std::string& first,
                         const std::vector<std::string>& variables = {}) {
    RuleTexts texts = {{"test.rules", {"test.rules", std::string(rule_with_variables)}}};
    for (const auto& [name, text] : files) texts[name] = {name, text};
    ReadOptions options = with_frames_option;
    options.variables = variables;
    if (!first.empty()) options.variable_files = {first};
    return to_string(read_rules({"test.rules"}, options, texts).rules[0].header);
}

TEST(SnortVariables, NoValueIsLostInSilence) {
    EXPECT_EQ(header_under({{"a.lua", "WEB_PORTS = '1'\nports['WEB_PORTS'] = '2'"}}, "a.lua"),
              header_under({}, "", {"WEB_PORTS=2"}));
    const auto fault = [](const std::string& name, const std::string& text) {
        ReadOptions options = with_frames_option;
        options.variable_files = {name};
        return fault_in(std::string(rule_with_variables), options, {{name, {name, text}}});
    };
    EXPECT_THAT(fault("a.lua", "OTHER, WEB_PORTS = '1', '2'"), HasSubstr("does not run Lua"));
    EXPECT_THAT(fault("a.yaml", "x: &web [1]\nWEB_PORTS: [*web, 2]"), HasSubstr("'*web' is not a port"));
}

TEST(SnortVariables, EveryKindOfFileMeansTheSame) {
    const std::map<std::string, std::string> files = {
        {"snort.conf",
         "# ipvar HOME_NET any\nvar RULE_PATH ../rules\nipvar HOME_NET [10.0.0.0/8, \\\n  fd00::/8]\n"
         "ipvar EXTERNAL_NET !$HOME_NET # the rest\ninclude more.conf\ninclude $RULE_PATH/a.rules\n"
         "preprocessor stream5_tcp: policy windows, \\\n ports both 80\n"},
        {"more.conf",
         "ipvar HTTP_SERVERS $HOME_NET\nportvar WEB_PORTS 80\nportvar WEB_PORTS [$WEB_PORTS,81:89]\n"},
        {"etc/snort.lua",
         "--[[ HOME_NET = 'any' ]]\nlocal net = \"10.0.0.0/8\"\nHOME_NET = net .. [[ fd00::/8 ]]\n"
         "EXTERNAL_NET = '!' .. HOME_NET -- the rest\ninclude 'defaults.lua'\n"
         "ips = { variables = { ports = { WEB_PORTS = WEB_PORTS } }, mode = tap }\n"},
        {"etc/defaults.lua",
         "K = 1024\nM = K * K\nHTTP_SERVERS = HOME_NET\nFEW = '80'\nWEB_PORTS = FEW .. ' 81:89'\n"},
        {"suricata.yaml",
         "%YAML 1.1\n---\nvars:\n  address-groups:\n    HOME_NET: &home \"[10.0.0.0/8,fd00::/8]\"\n"
         "    #HOME_NET: any\n    EXTERNAL_NET: !$HOME_NET\n    HTTP_SERVERS: *home\n"
         "outputs:\n  - fast:\n      HOME_NET: any\ninclude: [ports.yaml]\n"},
        {"ports.yaml", "vars.port-groups.WEB_PORTS: [80, \"81:89\"]\n"},
        {"plain",
         "HOME_NET=\"10.0.0.0/8 fd00::/8\"\nEXTERNAL_NET = "
         "!$HOME_NET\nHTTP_SERVERS=HOME_NET\nWEB_PORTS=80:89\n"},
    };
    const std::vector<std::string> given = {"HOME_NET=[10.0.0.0/8,fd00::/8]", "EXTERNAL_NET=!$HOME_NET",
                                            "HTTP_SERVERS=$HOME_NET", "WEB_PORTS=80:89"};
    const std::string expected = header_under({}, "", given);
    EXPECT_THAT(expected, HasSubstr("destination_port 80-89"));
    for (const char* file : {"snort.conf", "etc/snort.lua", "suricata.yaml", "plain"})
        EXPECT_EQ(header_under(files, file), expected) << file;
    std::vector<std::string> changed = given;
    changed[0] = "HOME_NET=192.0.2.0/24";
    EXPECT_EQ(header_under(files, "etc/snort.lua", {changed[0]}), header_under({}, "", changed));
}

TEST(SnortVariables, FaultsNameTheirPlace) {
    const std::vector<std::tuple<std::string, std::string, std::string>> table = {
        {"a.conf", "\nipvar HTTP_SERVERS 10.0.0/8\n", "a.conf:2: error: in HTTP_SERVERS: '10.0.0/8' is not"},
        {"a.conf", "ipvar HTTP_SERVERS $A\nipvar A $HTTP_SERVERS\n", "does a variable name itself?"},
        {"a.conf", "config daq: pcap\n", "it sets no variable"},
        {"a.lua", "HTTP_SERVERS = os.getenv('NET')\n",
         "a.lua:1: error: in HTTP_SERVERS: Weft does not run Lua"},
        {"a.lua", "if x then\n HTTP_SERVERS = 'any' end\n",
         "a.lua:2: error: in HTTP_SERVERS: Weft does not run Lua"},
        {"a.lua", "\nA = [[ 80\n", "a.lua:2: error: this string or comment is never closed"},
        {"a.yaml", "vars:\n  a: \"b\n", "[bad-yaml]"},
    };
    for (const auto& [name, text, fault] : table) {
        ReadOptions options = with_frames_option;
        options.variable_files = {name};
        EXPECT_THAT(fault_in(std::string(rule_with_variables), options, {{name, {name, text}}}),
                    HasSubstr(fault));
    }
}

TEST(SnortVariables, RuleFileMaySetItsOwn) {
    const RuleSet rules = framed_rules("portvar MINE 7\nalert udp any $OTHERS -> any $MINE (sid:1;)\n");
    EXPECT_EQ(verdicts(rules, {udp_frame("", 7), udp_frame("", 8)}), "10");
    EXPECT_THAT(rules.warnings,
                Contains(testing::Field(&Diagnostic::message, HasSubstr("$OTHERS is not set"))));
}

}  // namespace
}  // namespace weft::test
