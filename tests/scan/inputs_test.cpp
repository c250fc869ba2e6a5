#include <gmock/gmock.h>

#include "common/paths.hpp"
#include "common/scratch.hpp"
#include "files.hpp"
#include "records_in.hpp"
#include "support/system/files.hpp"
#include "support/text/lines.hpp"

namespace weft {
namespace {

using test::input_fault;
using test::records_in;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Records, RawInputIsWholeOrCut) {
    EXPECT_THAT(records_in("in", ""), ElementsAre("="));
    EXPECT_THAT(records_in("in", "abcde", {.record_bytes = 2}), ElementsAre("=ab", "=cd", "=e"));
    EXPECT_THAT(records_in("in", "abcd", {.record_bytes = 2}), ElementsAre("=ab", "=cd"));
    const std::string packed = test::gzipped("abc");
    EXPECT_THAT(records_in("in.gz", packed), ElementsAre("=abc"));
    EXPECT_THAT(records_in("in.gz", packed, {.keep_gzip = true}), ElementsAre("=" + packed));
}

TEST(Records, LineEndsAreFoundOnEitherSideOfAChunksEdge) {
    for (std::size_t length = 65530; length < 65538; ++length) {
        const std::string line(length, 'A');
        EXPECT_TRUE(records_in("in.lines", line + "\r\n\na\rb\r\nc") ==
                    (std::vector<std::string>{"=" + line, "=", "=a\rb", "=c"}));
        EXPECT_TRUE(records_in("in.fa", ">\r\n" + line + "\r\n>b\r\nC") ==
                    (std::vector<std::string>{"=" + line, "b=C"}));
    }
}

TEST(Records, SequencesReadAlikeHoweverTheyAreSaved) {
    for (const std::string& form : test::saved_forms("\n;note\n>one first\nACg \n\nt\n>none\n> two\nNN\n")) {
        EXPECT_THAT(records_in("in.FASTA", form), ElementsAre("one=ACGT", "none=", "two=NN"));
    }
    for (const std::string& form :
         test::saved_forms("@one first\nACg\nt\n+one\n@+I\n@\n\n@none\n\n+\n\n@two\nNN\n+\n+I\n")) {
        EXPECT_THAT(records_in("in.fq.gz", form), ElementsAre("one=ACGT", "none=", "two=NN"));
    }
    EXPECT_THAT(records_in("in.fa", ">a\nAc\n", {.keep_case = true}), ElementsAre("a=Ac"));
}

TEST(Records, DamagedSequencesHaveALine) {
    EXPECT_EQ(input_fault("in.fa", "\nACGT\n"), "bad-fasta:2");
    EXPECT_EQ(input_fault("in.fa", ">a\nAC>b\nGT\n"), "bad-sequence:2");
    EXPECT_EQ(input_fault("in.fq", "@a\nACGT\n+\nII"), "cut-off-file:4");
    EXPECT_EQ(input_fault("in.fq", "@a\nAC\n@b\nAC\n+\nII\n"), "bad-fastq:3");
    // A blank is no quality, wherever in the line or in a chunk it stands.
    EXPECT_EQ(input_fault("in.fq", "@a\nACG\n+\nI I\n"), "cut-off-file:5");
}

TEST(ScanCommand, PrintsEachOutputFormat) {
    const test::Scratch scratch;
    scratch.write("queries", ">q\"1\nAAC\n");
    const auto scan = [&](const char* format) {
        return scratch
            .weft({"scan", "queries", "-", "--input-format", "fasta", "--both-strands", "--output-format",
                   format},
                  {.input = test::gzipped(">chr1\nTAACGTT\n")})
            .out;
    };
    EXPECT_EQ(scan("tsv"),
              "#record\tend\trule\tscore\trule_name\trecord_"
              "name\n0\t4\t1\t0\tq\"1\tchr1\n0\t7\t1\t0\tq\"1\tchr1\n");
    EXPECT_THAT(scan("json"),
                testing::StartsWith(
                    R"({"record":0,"end":4,"rule":1,"score":0,"rule_name":"q\"1","record_name":"chr1"})"
                    "\n"));
    EXPECT_EQ(scan("bed"), "chr1\t1\t4\tq\"1\t0\t+\nchr1\t4\t7\tq\"1\t0\t-\n");
}

TEST(ScanCommand, TheStrandOfANamelessRuleStaysOutOfItsScore) {
    const test::Scratch scratch;
    scratch.write("queries", "ACGTT\n");
    const test::Ran ran = scratch.weft({"scan", "queries", "-", "--format", "literals", "--separate-strands"},
                                       {.input = "ACGTTAACGT"});
    EXPECT_EQ(ran.out, "#record\tend\trule\tscore\trule_name\n0\t5\t1\t0\t-(+)\n0\t10\t2\t0\t-(-)\n");
}

TEST(ScanCommand, BedScoresStayInRangeBesideTheTrueOnes) {
    const test::Scratch scratch;
    scratch.write("query.fa", ">q\nAC\n");
    scratch.write("in.fa", ">low\nAG\n>high\nAC\n>within\nGC\n");
    scratch.write("matrix", "  A C G\nA 600 0 -5\nC 0 600 -700\nG -5 -700 1\n");
    EXPECT_EQ(scratch
                  .weft({"scan", "query.fa", "in.fa", "--matrix", "matrix", "--threshold", "-100",
                         "--output-format", "bed"})
                  .out,
              "low\t0\t2\tq\t0\t.\t-100\nhigh\t0\t2\tq\t1000\t.\t1200\nwithin\t0\t2\tq\t595\t.\t595\n");
}

TEST(ScanCommand, MarksApproximateRulesAndRefusesWhatItCannotDo) {
    const test::Scratch scratch;
    scratch.write("rules", "(a|b)\\1\nb+\n");
    scratch.write("input", "aab");
    const test::Ran widened = scratch.weft({"scan", "rules", "input", "--prefilter"});
    EXPECT_THAT(widened.out, HasSubstr("0\t2\t1\t0\t-\t-\tapproximate\n"));
    EXPECT_THAT(widened.err, HasSubstr("1 of 2 rules are approximate"));
    EXPECT_EQ(scratch.weft({"scan", "rules", "input"}).status, 2);
    EXPECT_EQ(scratch.weft({"scan", "-r", "rules", "input", "--skip-unsupported"}).out,
              "#record\tend\trule\tscore\n0\t3\t2\t0\n");
    EXPECT_THAT(scratch.weft({"scan", "rules", "input", "--skip-unsupported", "--output-format", "bed"}).out,
                HasSubstr("0\t2\t3\t2\t"));
    EXPECT_THAT(scratch.weft({"scan", "rules"}).err, HasSubstr("INPUT is required"));
}

TEST(ScanCommand, ThreadsAndBatchesChangeNothing) {
    const test::Scratch scratch;
    scratch.write("rules", "^1\n77\n9$\n");
    std::string input;
    for (unsigned i = 0; i < 30000; ++i) {
        input += fmt::format(">r{}\n{}{}\n", i,
                             std::string(i == 9999       ? 1'100'000
                                         : i % 7000 == 1 ? 40000
                                                         : 0,
                                         'A'),
                             i * i);
    }
    scratch.write("in.fa", input);
    const test::Ran expected = scratch.weft({"scan", "rules", "in.fa", "--reference"});
    EXPECT_THAT(expected.out, HasSubstr("\n29997\t9\t3\t0\t-\tr29997\n"));
    for (const char* threads : {"1", "3"})
        EXPECT_TRUE(scratch.weft({"scan", "rules", "in.fa", "--threads", threads}).out == expected.out);
}

TEST(ProteinExample, PrintsWhatItsPageSays) {
    const std::filesystem::path example = test::source_dir() / "examples" / "protein";
    const std::string page = read_whole_file(example / "README.md");
    std::vector<std::string> arguments;
    std::string expected;
    for (const TextLine& line : lines_of(page)) {
        if (line.text.find('\t') != std::string_view::npos) expected.append(trimmed(line.text)) += '\n';
        if (!line.text.starts_with("    build/weft ")) continue;
        for (const std::string_view word : words_of(line.text.substr(line.text.find("weft") + 4))) {
            arguments.push_back(word.starts_with("examples/") ? (test::source_dir() / word).string()
                                                              : std::string(word));
        }
    }
    const test::Ran ran = test::Scratch().weft(arguments);
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_EQ(ran.out, expected);
}

}  // namespace
}  // namespace weft
