#include <algorithm>
#include <sstream>

#include <gmock/gmock.h>

#include "common/paths.hpp"
#include "common/reference_matches.hpp"
#include "common/scratch.hpp"
#include "flow/assets/weft_loader.h"
#include "frontend/read_rules.hpp"
#include "support/system/files.hpp"

namespace weft::reload_test {

using testing::HasSubstr;

const std::array<std::string, 2> rule_sets = {"1:/one/\n2:/three$/\n3:/^.{4}two/s\n",
                                              "4000000000:/two\\b/\n8:/one.*three/\n9:/e/\n"};

class Reload : public testing::Test {
protected:
    void SetUp() override {
        scratch_.write("0.regex", rule_sets[0]);
        scratch_.write("1.regex", rule_sets[1]);
    }

    void succeed(const std::vector<std::string>& arguments) const {
        const test::Ran ran = scratch_.weft(arguments);
        ASSERT_EQ(ran.status, 0) << ran.err;
    }

    void compile(const char* rules, const char* directory, const char* encoding) const {
        succeed({"compile", rules, "-o", directory, "--engine", "table", "--reloadable", "--stride", "2",
                 "--clocks-per-beat", "2", "--encoding", encoding});
    }

    void expect_refusal(const std::vector<std::string>& arguments, const std::string& reason) const {
        const test::Ran ran = scratch_.weft(arguments);
        EXPECT_EQ(ran.status, 2);
        EXPECT_THAT(ran.err, HasSubstr(reason));
    }

    /// Writes 0.img and 1.img for `design`, and two that it must refuse.
    void make_images(const char* encoding) const {
        compile("0.regex", "design", encoding);
        compile("1.regex", "other", encoding);
        succeed({"image", "0.regex", "--for", "design", "-o", "0.img"});
        succeed({"image", "1.regex", "--for", "design", "-o", "1.img"});
        succeed({"image", "1.regex", "--for", "other", "-o", "foreign.img"});
        std::string damaged = scratch_.read("1.img");
        damaged[damaged.size() / 2] ^= 1;
        scratch_.write("damaged.img", damaged);
    }

    test::Scratch scratch_;
};

struct SwapRun {
    std::vector<Match> events;
    std::vector<int> statuses;
    std::vector<std::size_t> swaps;  ///< The first record of each rule set that was loaded.
};

SwapRun parse_swap_run(const std::string& text) {
    SwapRun run;
    std::istringstream output(text);
    for (std::string word; output >> word;) {
        if (word == "event") {
            Match& event = run.events.emplace_back();
            output >> event.record >> event.end >> event.rule;
        } else if (std::size_t begun = 0; word == "load" && output >> run.statuses.emplace_back() >> begun) {
            if (run.statuses.back() == WEFT_LOADED) run.swaps.push_back(begun);
        } else {
            std::getline(output, word);
            ADD_FAILURE() << word;
        }
    }
    std::sort(run.events.begin(), run.events.end());
    return run;
}

TEST_F(Reload, SwapsRuleSetsUnderTrafficAndLosesNoRecord) {
    make_images("zip");
    const std::vector<std::string> records = {"one two three", "",
                                              "one " + std::string(150, '-') + " two three", "three"};
    std::string lines;
    for (const std::string& record : records) lines += record + "\n";
    scratch_.write("records", lines);
    scratch_.write("bench.cpp", read_whole_file(test::source_dir() / "tests/table/bench/swap_bench.cpp"));
    const test::Ran as_c = scratch_.run(
        {"cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-c", "design/weft_loader.c"});
    ASSERT_EQ(as_c.status, 0) << as_c.err;
    const test::Ran built =
        scratch_.run({"verilator", "--cc", "--exe", "--build", "--top-module", "weft_matcher", "-F",
                      "design/files.f", "-CFLAGS", "-I../design", "-MAKEFLAGS", "OPT_FAST=-O0", "-MAKEFLAGS",
                      "OPT_GLOBAL=-O0", "-LDFLAGS", "../weft_loader.o", "bench.cpp"});
    ASSERT_EQ(built.status, 0) << built.err;

    const SwapRun run =
        parse_swap_run(scratch_
                           .run({scratch_ / "obj_dir/Vweft_matcher", "records", "1.img", "foreign.img",
                                 "0.img", "damaged.img", "records", "1.img", "0.img"})
                           .out);
    EXPECT_THAT(run.statuses,
                testing::ElementsAre(WEFT_LOADED, WEFT_OTHER_DESIGN, WEFT_LOADED, WEFT_DAMAGED_IMAGE,
                                     WEFT_NOT_AN_IMAGE, WEFT_LOADED, WEFT_LOADED));
    ASSERT_EQ(run.swaps.size(), 4U);
    ASSERT_GT(run.events.back().record, run.swaps.back());
    const std::array<RuleSet, 2> rules = {read_rule_text({"0", rule_sets[0]}),
                                          read_rule_text({"1", rule_sets[1]})};
    std::vector<Match> expected;
    for (std::size_t record = 0; record <= run.events.back().record; ++record) {
        const std::size_t swaps = std::ranges::upper_bound(run.swaps, record) - run.swaps.begin();
        const std::string& bytes = records[record % records.size()];
        for (const Match& match : reference_matches(rules[swaps % 2], {bytes}))
            expected.push_back({record, match.end, match.rule});
        expected.push_back({record, bytes.size(), end_of_record_id});
    }
    EXPECT_EQ(run.events, expected);
}

TEST_F(Reload, SimLoadsAnImageThroughTheBus) {
    make_images("succinct");
    scratch_.write("input", "one two three");
    const test::Ran ran = scratch_.weft({"sim", "design", "input", "--image", "1.img"});
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_THAT(ran.out, HasSubstr("0\t7\t4000000000\t0"));
    EXPECT_EQ(ran.out, scratch_.weft({"scan", "1.regex", "input"}).out);

    expect_refusal({"sim", "design", "input", "--image", "foreign.img"}, "other-design");
    expect_refusal({"sim", "design", "input", "--image", "damaged.img"}, "damaged-image");
    expect_refusal({"sim", "design", "input", "--image", "input"}, "not-an-image");
    scratch_.write("short.img", scratch_.read("1.img").substr(0, 14));
    expect_refusal({"sim", "design", "input", "--image", "short.img"}, "damaged-image");
    expect_refusal({"sim", "0.regex", "input", "--image", "1.img"}, "compiled directory");
}

TEST_F(Reload, WorksWhereAnEventLeavesOnEveryClock) {
    succeed({"compile", "0.regex", "-o", "design", "--engine", "table", "--reloadable", "--stride", "16",
             "--clocks-per-beat", "16"});
    succeed({"image", "1.regex", "--for", "design", "-o", "1.img"});
    scratch_.write("input", "one two three " + std::string(200, 'e') + " two three");
    const test::Ran ran = scratch_.weft({"sim", "design", "input", "--image", "1.img"});
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_EQ(ran.out, scratch_.weft({"scan", "1.regex", "input"}).out);
}

TEST_F(Reload, ImageSaysWhatDoesNotFitAndByHowMuch) {
    compile("0.regex", "design", "dense");
    scratch_.write("many.regex", "a\nb\nc\nd\ne\nf\ng\n");
    expect_refusal({"image", "many.regex", "--for", "design", "-o", "x.img"},
                   "7 slots for the rules of a group, which is 2 more");
    scratch_.write("six.regex", "a\nb\nc\nd\ne\nf\n");
    expect_refusal({"image", "six.regex", "--for", "design", "-o", "x.img"}, "which is 1 more");
    scratch_.write("five.regex", "a\nb\nc\nd\ne\n");
    succeed({"image", "five.regex", "--for", "design", "-o", "five.img"});
    scratch_.write("far.regex", "/a(?=bcd)/\n");
    expect_refusal({"image", "far.regex", "--for", "design", "-o", "x.img"},
                   "3 bytes of look-ahead, which is 2 more");
    EXPECT_FALSE(std::filesystem::exists(scratch_ / "x.img"));

    succeed({"compile", "0.regex", "-o", "fixed", "--engine", "table"});
    expect_refusal({"image", "1.regex", "--for", "fixed", "-o", "x.img"}, "not-reloadable");
    expect_refusal({"compile", "0.regex", "-o", "x", "--reloadable"}, "--engine table");
}

TEST_F(Reload, TheLinuxExampleLoadsThroughAMappedFile) {
    make_images("dense");
    const test::Ran built =
        scratch_.run({"cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-Idesign",
                      test::source_dir() / "examples/reload/load.c", "design/weft_loader.c", "-o", "load"});
    ASSERT_EQ(built.status, 0) << built.err;

    // A file stands for the registers: FORMAT, the image's identity, HOLD and HELD, ADDRESS and DATA.
    using namespace std::string_literals;
    const std::string head = "\1\0TW"s + scratch_.read("1.img").substr(16, 8) + "\0\0\0\0\1\0\0\0"s;
    const std::string registers = head + std::string(12, '\0');
    scratch_.write("device", registers);
    const test::Ran refused = scratch_.run({scratch_ / "load", "device", "foreign.img"});
    EXPECT_EQ(refused.status, 1);
    EXPECT_THAT(refused.err, HasSubstr("another design"));
    EXPECT_EQ(scratch_.read("device"), registers);

    EXPECT_EQ(scratch_.run({scratch_ / "load", "device", "1.img"}).status, 0);
    // The last word of an image is the id that ends a record.
    EXPECT_THAT(scratch_.read("device"), testing::StartsWith(head));
    EXPECT_EQ(scratch_.read("device").substr(0x18, 4), "\xff\xff\xff\xff");
}

TEST_F(Reload, OnlyAZipDesignTakesALongGap) {
    scratch_.write("gap.regex", "/^.{5000}x/s\n");
    succeed({"compile", "gap.regex", "-o", "design", "--engine", "table", "--reloadable"});
    scratch_.write("other.regex", "/^.{9000}x/s\n");
    expect_refusal({"image", "other.regex", "--for", "design", "-o", "x.img"}, "bytes in a skip");
    scratch_.write("other.regex", "/^.{6000}y/s\n");
    succeed({"image", "other.regex", "--for", "design", "-o", "x.img"});

    compile("0.regex", "dense", "dense");
    expect_refusal({"image", "gap.regex", "--for", "dense", "-o", "x.img"}, "--encoding zip");
}

TEST_F(Reload, AnImageFillsTheBanksOfAQuickTable) {
    scratch_.write("long.regex", "/one/\n/three$/\n/b{120}/\n");
    scratch_.write("input", std::string(111, 'b') + " one");
    scratch_.write("next.regex", "/one$/\n/b{110}/\n");
    succeed(
        {"compile", "long.regex", "-o", "design", "--engine", "table", "--reloadable", "--target", "ice40"});
    ASSERT_THAT(scratch_.read("design/manifest.json"), HasSubstr("quick_banks"));
    succeed({"image", "next.regex", "--for", "design", "-o", "next.img"});
    const test::Ran ran = scratch_.weft({"sim", "design", "input", "--image", "next.img"});
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_THAT(ran.err, HasSubstr("matches: 3,"));
}

class VersionOne : public Reload {
protected:
    void SetUp() override {
        for (const char* archive : {"designs.tar.gz", "ice40.tar.gz"}) {
            const test::Ran ran =
                scratch_.run({"tar", "-xzf", test::source_dir() / "tests/table/version_1" / archive});
            ASSERT_EQ(ran.status, 0) << ran.err;
        }
    }
};

TEST_F(VersionOne, DesignsTakeTheirOwnImagesAndTodays) {
    scratch_.write("input", "one two three");
    scratch_.write("third.regex", "5:/^.{4}t/s\n6:/^on/\n");
    for (const std::string design : {"zip", "succinct", "ice40"}) {
        const auto expect_matches_of = [&](const char* rules, const std::string& image) {
            const test::Ran ran = scratch_.weft({"sim", design, "input", "--image", image});
            EXPECT_EQ(ran.status, 0) << ran.err;
            EXPECT_THAT(ran.err, HasSubstr("matches: 2,"));
            EXPECT_EQ(ran.out, scratch_.weft({"scan", rules, "input"}).out);
        };
        expect_matches_of("second.regex", design + ".img");
        succeed({"image", "third.regex", "--for", design, "-o", "today.img"});
        expect_matches_of("third.regex", "today.img");
    }
}

TEST_F(VersionOne, ASlowDesignStallsOnlyWhatItsQueueCannotHold) {
    const auto summary = [&](std::size_t bytes) {
        return scratch_.weft({"sim", "succinct", "-"}, {.input = std::string(bytes, 'x')}).err;
    };
    EXPECT_THAT(summary(8), HasSubstr("stalled on: 0\n"));
    EXPECT_THAT(summary(2000), testing::ContainsRegex("stalled on: [0-9]{4}"));
}

TEST_F(VersionOne, LaterVersionsAreRefused) {
    std::string image = scratch_.read("zip.img");
    image[8] = 2;
    scratch_.write("later.img", image);
    expect_refusal({"sim", "zip", "--image", "later.img"}, "version 2, and this Weft reads 1");

    const std::string_view field = "\"format_version\": ";
    std::string manifest = scratch_.read("zip/manifest.json");
    scratch_.write("zip/manifest.json", manifest.insert(manifest.find(field) + field.size(), "9"));
    expect_refusal({"sim", "zip"}, "its format is version 91");
    expect_refusal({"image", "second.regex", "--for", "zip", "-o", "x.img"}, "its format is version 91");
}

}  // namespace weft::reload_test
