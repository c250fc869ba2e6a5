#include <filesystem>

#include <gmock/gmock.h>

#include "common/scratch.hpp"

namespace weft::faults {
namespace {

/// `arguments` end with the flag that takes `file`.
void expect_file_kept(const test::Scratch& scratch, std::vector<std::string> arguments,
                      const std::string& file) {
    const std::string before = scratch.read(file);
    arguments.push_back("./" + file);
    const test::Ran ran = scratch.weft(arguments);
    EXPECT_EQ(ran.status, 2) << file;
    EXPECT_THAT(ran.err, testing::HasSubstr("output-is-input")) << file;
    EXPECT_EQ(scratch.read(file), before) << file;
}

TEST(OutputIsInput, ForEachFileOfADesign) {
    const test::Scratch scratch;
    scratch.write("r.regex", "/abc/\n");
    ASSERT_EQ(scratch.weft({"compile", "r.regex", "-o", "m", "--engine", "table", "--reloadable"}).status, 0);
    scratch.write("m/rtl/own.v", "// The user's.\n");
    for (const auto& entry : std::filesystem::recursive_directory_iterator(scratch / "m")) {
        if (!entry.is_regular_file()) continue;
        const std::string file = "m" / entry.path().lexically_relative(scratch / "m");
        expect_file_kept(scratch, {"image", "r.regex", "--for", "m", "-o"}, file);
        expect_file_kept(scratch, {"sim", "m", "--waveform"}, file);
    }
    scratch.write("m/r.img", "An earlier image.");
    EXPECT_EQ(scratch.weft({"image", "r.regex", "--for", "m", "-o", "m/r.img"}).status, 0);
}

}  // namespace
}  // namespace weft::faults
