// What --offload keeps, what it passes on, and what it writes.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "common/scratch.hpp"
#include "framed_rules.hpp"

namespace weft::test {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

TEST(Offload, KeepsToWhereBuffersLie) {
    const std::vector<std::tuple<std::string, std::string, std::string>> table = {
        {R"(http.uri; content:"/shell.jsp";)", "GET /a/shell.jsp HTTP/1.1\r\n",
         "GET / HTTP/1.1\r\nReferer: /shell.jsp\r\n"},
        {R"(http.uri; content:"/shell.jsp";)", "a=bGET /shell.jsp HTTP/1.1\r\n", "x\nshell /shell.jsp"},
        {R"(http.uri; content:"/shell.jsp"; bsize:10;)", "GET http://a/shell.jsp HTTP/1.1",
         "GET /shell.jsp?a HTTP/1.1"},
        {R"(http.uri; content:"drop <x>";)", "GET /?drop%20%3cx%3E HTTP/1.1", "GET /?drop%21<x> HTTP/1.1"},
        {R"(http.uri; pcre:"/^\/zq[0-9]{3}$/";)", "GET /zq123 HTTP/1.1", "GET /a/zq123 HTTP/1.1"},
        {R"(http.uri; pcre:"/\.zork([?&]|$)/";)", "GET /a.zork HTTP/1.1", "GET /a.zorks HTTP/1.1"},
        {R"(http.request_body; content:"zork=1";)", "POST / HTTP/1.1\r\n\r\na&zork=1",
         "POST /?zork=1 HTTP/1.1\r\n\r\n"},
        {R"(http.request_body; content:"zork=1";)", "a&zork=1", "GET / HTTP/1.1\r\nCookie: zork=1\r\n\r\n"},
        {R"(http.host; content:"zork"; startswith;)", "GET a/b?c=http://zork/ HTTP/1.1",
         "GET /b?c=http://zork/ HTTP/1.1"},
        {R"(urilen:>20; http.uri; content:"/zq.jsp";)", "GET /zq.jsp?0123456789012345",
         "GET /zq.jsp HTTP/1.1\r\nHost: abc"},
        {R"(http.user_agent; content:"Zork"; startswith;)", "\nuser-agent:Zork/1\r\n",
         "\nUser-Agent: A Zork\r\nX: Zork"},
        {R"(http.host; dotprefix; content:".zork.test"; endswith;)", "\nHost: zork.test:81\r\n",
         "\nHost: zork.tests\r\n"},
        {R"(dns.query; content:"zork.test"; bsize:9;)", "\0\4zork\4test\0\0\1"s, "\0\1a\4zork\4test\0\0\1"s},
        {R"(tls.cert_subject; content:"O=Zork Inc, CN=zq.test";)", "\x0c\x07zq.test1\x0c\x08Zork Inc",
         "\x0c\x08Zork Inc"},
    };
    for (const auto& [options, hit, miss] : table) {
        const RuleSet rules =
            framed_rules("alert tcp any any -> any 81 (" + options + " sid:1;)", with_offload_option);
        EXPECT_EQ(verdicts(rules, {tcp_frame(40000, 81, hit), tcp_frame(40000, 81, miss)}), "10") << options;
    }
}

TEST(Offload, LeavesToTheHostWhatItCannotNarrow) {
    const std::vector<std::pair<std::string, std::string>> table = {
        {R"(http any any -> any any (flow:to_server; http.uri; content:"/admin";)", ""},
        {R"(tcp any any -> any any (content:"GET";)", ""},
        {R"(tcp any any -> any any (flow:established; content:"evil";)", ""},
        {R"(tcp any any -> any 25 (flow:to_server; pcre:"/^HELO [^\n]{500}/";)", ""},
        {R"(tcp any any -> any 31337 (flow:to_server;)", ""},
        {R"(tcp any any -> any 22 (flags:S;)", ""},
        {R"(icmp any any -> any any (itype:8; threshold:type limit, track by_src, count 1, seconds 9;)", ""},
        {R"(ip [192.0.2.1,192.0.2.9] any -> $HOME_NET any (flowbits:set,bad;)", ""},
        {R"(ip any any -> any any ()", "host-no-bytes"},
        {R"(tcp any any -> any 80 (flowbits:isset,bad;)", "host-no-bytes"},
        {R"(http any any -> any any (http.method; content:"POST"; http.header_names; content:!"Host";)",
         "host-common-bytes"},
        {R"(http any any -> any any (http.user_agent; content:"Windows NT 1"; content:!"0"; within:1;)",
         "host-common-bytes"},
        {R"(http any any -> any any (flowbits:isset,a; file.data; content:"<script";)", "host-common-bytes"},
        {R"(tls any any -> any any (ja3.hash; content:"0123456789abcdef0123456789abcdef";)", "host-decoded"},
        {R"(tcp any any -> any 21 (content:"ZORK"; isdataat:2000,relative;)", "host-long-match"},
    };
    for (const auto& [rule, code] : table) {
        const RuleSet rules = framed_rules("alert " + rule + " sid:1;)\nalert udp any any -> any 7 (sid:2;)",
                                           with_offload_option);
        EXPECT_EQ(rules.host_only.empty() ? "" : rules.host_only[0].reason.code, code) << rule;
        EXPECT_EQ(rules.rules.size() + rules.host_only.size(), 2U) << rule;
    }
}

class OffloadCommand : public testing::Test {
protected:
    OffloadCommand() {
        scratch.write("a.rules",
                      "alert tcp any any -> any $WEB (msg:\"<Zork>\"; content:\"zork\"; sid:1;)\n" + weak +
                          "\nalert tcp any any -> any any (content:\"zork!\"; content:!\"ok\"; sid:3;)\n");
        scratch.write("vars.conf", "portvar WEB 81\n");
        scratch.write("in.pcap", capture({0, 1, 2, 3, 4}));
    }

    /// Each frame's time is its index and 5 microseconds.
    [[nodiscard]] std::string capture(const std::vector<unsigned>& indexes) const {
        std::string file = writer.pcap({}, 1, 262'144);
        for (const unsigned index : indexes)
            file += writer.field(index) + writer.field(5) + writer.packet(frames[index]).substr(8);
        return file;
    }

    Scratch scratch;
    CaptureWriter writer;
    std::string weak = "alert tcp any any -> any 80 (\n    flowbits:isset,a; # needs state\n    sid:2;\n)";
    std::vector<std::string> frames = {tcp_frame(9, 81, "zork zork"), tcp_frame(9, 80, "zork zork"),
                                       ethernet(ipv4(udp(zeros(30)), 0x2000)), tcp_frame(9, 81, "a zork!"),
                                       tcp_frame(9, 80, "zork! ok")};
};

TEST_F(OffloadCommand, ScanEndsWithTheShareAndWritesBothFiles) {
    const Ran ran = scratch.weft({"scan", "a.rules", "in.pcap", "--offload", "--vars", "vars.conf",
                                  "--passed", "out.pcap", "--host-rules", "host.rules", "--threads", "2"});
    ASSERT_EQ(ran.status, 0) << ran.err;
    EXPECT_THAT(ran.out, AllOf(HasSubstr("\n0\t4\t1\t"), Not(HasSubstr("\n0\t9\t1\t"))));
    EXPECT_THAT(ran.err,
                AllOf(HasSubstr("1 of 3 rules are host_only"), HasSubstr("passed on: 3 of 5 frames (60.00%)"),
                      HasSubstr("1 for a flag alone"), HasSubstr("2       1           1  <Zork>"),
                      EndsWith("1       0           3  \n")));
    EXPECT_EQ(scratch.read("out.pcap"), capture({0, 2, 3}));
    EXPECT_THAT(scratch.read("host.rules"), EndsWith("ordinary traffic\n" + weak + "\n"));
    EXPECT_THAT(scratch.weft({"scan", "host.rules", "in.pcap", "--frames"}).out, HasSubstr("\n1\t0\t2\t"));
}

TEST_F(OffloadCommand, PassedFramesKeepTheTimesOfPcapng) {
    const std::string nanoseconds = writer.field(9, 2) + writer.field(1, 2) + "\x09" + zeros(3);
    scratch.write(
        "in.pcapng",
        writer.section() + writer.block(1, writer.field(1) + writer.field(0) + nanoseconds) +
            writer.block(6, zeros(8) + writer.field(3'000'000'007) + writer.packet(frames[0]).substr(8)));
    ASSERT_EQ(scratch.weft({"scan", "a.rules", "in.pcapng", "--offload", "--passed", "out.pcap"}).status, 0);
    const std::string written = scratch.read("out.pcap");
    EXPECT_EQ(written.substr(0, 4) + written.substr(24, 8),
              writer.field(0xa1b23c4d) + writer.field(3) + writer.field(7));
}

TEST_F(OffloadCommand, OutputsAreWholeOrNotAtAll) {
    EXPECT_EQ(scratch.weft({"scan", "a.rules", "in.pcap", "--offload", "--passed", "in.pcap"}).status, 2);
    EXPECT_EQ(scratch.weft({"scan", "a.rules", "in.pcap", "--passed", "out.pcap"}).status, 2);
    scratch.write("cut.pcap", capture({0, 3}).substr(0, 150));
    EXPECT_EQ(scratch.weft({"scan", "a.rules", "cut.pcap", "--offload", "--passed", "out.pcap"}).status, 2);
    EXPECT_THAT(scratch.list(), testing::ElementsAre("a.rules", "cut.pcap", "in.pcap", "vars.conf"));
}

TEST_F(OffloadCommand, ReportShowsTheShare) {
    const Ran ran = scratch.weft(
        {"report", "a.rules", "--offload", "--var", "WEB=81", "--capture", "in.pcap", "--html", "r.html"});
    ASSERT_EQ(ran.status, 0) << ran.err;
    EXPECT_THAT(scratch.read("r.html"),
                AllOf(HasSubstr("3 of 5 frames (60.00%)"), HasSubstr("run 1 of 3 rules on all"),
                      Not(HasSubstr("<Zork>"))));
}

TEST_F(OffloadCommand, CompiledDirectoryListsHostRulesAndKeepsItsVariables) {
    const Ran compiled =
        scratch.weft({"compile", "a.rules", "--offload", "--vars", "vars.conf", "--stride", "4", "-o", "d"});
    ASSERT_EQ(compiled.status, 0) << compiled.err;
    const nlohmann::json manifest = nlohmann::json::parse(scratch.read("d/manifest.json"));
    EXPECT_EQ(manifest["host_only"].size(), 1U);
    EXPECT_EQ(manifest["host_only"][0]["id"], 2);
    EXPECT_EQ(manifest["options"]["first_match"], true);
    EXPECT_THAT(scratch.read("d/host_only.rules"), HasSubstr(weak));
    const std::string expected =
        scratch.weft({"scan", "a.rules", "in.pcap", "--offload", "--vars", "vars.conf"}).out;
    std::filesystem::remove(scratch / "vars.conf");
    const Ran simulated = scratch.weft({"sim", "d", "in.pcap", "--offload"});
    EXPECT_EQ(simulated.status, 0) << simulated.err;
    EXPECT_EQ(simulated.out, expected);
}

}  // namespace
}  // namespace weft::test
