#include <system_error>

#include <gmock/gmock.h>

#include "common/scratch.hpp"
#include "support/error.hpp"
#include "support/system/files.hpp"
#include "support/system/process.hpp"

namespace weft::system_test {

using namespace std::chrono_literals;
using test::Scratch;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Process, PassesArgumentsAsTheyAre) {
    const Scratch scratch;
    EXPECT_EQ(scratch.run({"printf", "%s|", "a b", "'\"", "$HOME;*"}).out, "a b|'\"|$HOME;*|");
    EXPECT_EQ(scratch.run({"cat"}, {.input = "text"}).out, "text");
    EXPECT_EQ(scratch.run({"printenv", "HOME"}, {.environment = {{"HOME", "x y"}}}).out, "x y\n");
}

TEST(Process, SaysWhatToInstall) {
    EXPECT_THAT([] { run_tool({.arguments = {"weft-no-such-tool"}, .package = "some-package"}); },
                ThrowsMessage<ToolError>(HasSubstr("apt install some-package")));
}

TEST(Process, QuotesTheLogOfAFailure) {
    const Scratch scratch;
    const Command failing = {.arguments = {"sh", "-c", "echo broken; exit 7"}, .log = scratch / "log"};
    EXPECT_THAT([&] { run_tool(failing); },
                ThrowsMessage<ToolError>(AllOf(HasSubstr("exit status 7"), HasSubstr("broken"))));
    const Command killed = {.arguments = {"sh", "-c", "kill -9 $$"}};
    EXPECT_THAT([&] { run_tool(killed); }, ThrowsMessage<ToolError>(HasSubstr("signal 9")));
}

TEST(Process, LimitsMemory) {
    const Scratch scratch;
    run_tool({.arguments = {"sh", "-c", "ulimit -v"}, .log = scratch / "log", .memory_limit = 1U << 30U});
    EXPECT_EQ(scratch.read("log"), "1048576\n");
}

TEST(Process, EndsGrandchildrenAtTheTimeLimit) {
    const Scratch scratch;
    const Command hung = {.arguments = {"flock", "lock", "sleep", "600"},
                          .directory = scratch.path(),
                          .time_limit = 1s,
                          .time_limit_flag = "--patience"};
    int calls = 0;
    EXPECT_THAT([&] { run_tool(hung, [&] { ++calls; }); }, ThrowsMessage<ToolError>(HasSubstr("--patience")));
    EXPECT_GT(calls, 0);
    EXPECT_EQ(scratch.run({"flock", "--wait", "20", "lock", "true"}).status, 0);
}

TEST(Process, KillsAProgramThatOutstaysItsGrace) {
    const Scratch scratch;
    {
        const Process deaf(
            {.arguments = {"flock", "-F", "lock", "sh", "-c", "trap '' TERM; touch started; sleep 600"},
             .directory = scratch.path(),
             .grace = 1s});
        ASSERT_EQ(scratch.run({"sh", "-c", "until [ -e started ]; do sleep 0.05; done"}).status, 0);
    }
    EXPECT_EQ(scratch.run({"flock", "--wait", "20", "lock", "true"}).status, 0);
}

TEST(WholeFile, FollowsLinksAndReportsAFullDisk) {
    const Scratch scratch;
    scratch.write("real", "old");
    std::filesystem::create_symlink("real", scratch / "link");
    write_whole_file(scratch / "link", "new");
    EXPECT_EQ(scratch.read("real"), "new");
    EXPECT_THAT(scratch.list(), ElementsAre("link", "real"));
    EXPECT_THAT([] { write_whole_file("/dev/full", "x"); },
                ThrowsMessage<std::system_error>(HasSubstr("No space left")));
}

TEST(WholeFile, JoinsPiecesAndKeepsTheOldFileIfTheyStop) {
    const Scratch scratch;
    write_whole_file(scratch / "file", [](const PutBytes& put) {
        put("one ");
        put("two");
    });
    const auto stopping = [](const PutBytes& put) {
        put("three");
        throw ToolError("stopped");
    };
    EXPECT_THROW(write_whole_file(scratch / "file", stopping), ToolError);
    EXPECT_EQ(scratch.read("file"), "one two");
    EXPECT_THAT(scratch.list(), ElementsAre("file"));
}

TEST(WholeDirectory, ReplacesAndRemovesOnlyWhatItIsTold) {
    const Scratch scratch;
    for (const char* name : {"out/a", "out/old/b", "out/mine"}) scratch.write(name, "old");
    write_whole_directory(scratch / "out", std::vector<OutputFile>{{"a", "new"}, {"x/y/c", "new"}},
                          std::vector<std::string>{"old/b", "gone"});
    EXPECT_THAT(scratch.list("out"), ElementsAre("a", "mine", "x/y/c"));
    EXPECT_EQ(scratch.read("out/a"), "new");
    EXPECT_FALSE(std::filesystem::exists(scratch / "out/old"));
}

TEST(WholeDirectory, ChangesNothingIfOneFileFails) {
    const Scratch scratch;
    for (const char* name : {"out/a", "out/stale", "out/folder/inner"}) scratch.write(name, "old");
    const std::vector<OutputFile> files = {{"a", "new"}, {"x/b", "new"}, {"folder", "new"}};
    EXPECT_THROW(write_whole_directory(scratch / "out", files, std::vector<std::string>{"stale"}),
                 std::system_error);
    EXPECT_THAT(scratch.list("out"), ElementsAre("a", "folder/inner", "stale"));
    EXPECT_EQ(scratch.read("out/a"), "old");
    EXPECT_FALSE(std::filesystem::exists(scratch / "out/x"));
}

}  // namespace weft::system_test
