// What the manual names must exist: pages, headings, flags, files and folders.
#include <algorithm>
#include <set>

#include <gmock/gmock.h>

#include "common/paths.hpp"
#include "pages.hpp"
#include "support/text/lines.hpp"

namespace weft::test {
namespace {

/// As GitHub makes them from the headings.
std::set<std::string> anchors_of(const std::string& page) {
    std::set<std::string> anchors;
    for (const std::string& heading : find_all(page_text(page), "^#+ (.*)")) {
        std::string anchor = lower_case(heading);
        std::ranges::replace(anchor, ' ', '-');
        std::erase_if(anchor, [](unsigned char c) { return std::isalnum(c) == 0 && c != '-' && c != '_'; });
        anchors.insert(anchor);
    }
    return anchors;
}

std::vector<std::string> links_of(const std::string& page) {
    return find_all(page_text(page), R"(\]\(([-./#\w]+)\))");
}

TEST(References, LinksLeadToFilesAndHeadings) {
    for (const std::string& page : manual_pages()) {
        for (const std::string& link : links_of(page)) {
            const std::size_t mark = link.find('#');
            const std::string target =
                mark == 0 ? page
                          : (std::filesystem::path(page).parent_path() / link.substr(0, mark)).string();
            const bool is_there = exists(source_dir() / target);
            EXPECT_TRUE(is_there &&
                        (mark == std::string::npos || anchors_of(target).contains(link.substr(mark + 1))))
                << page << " links to " << link;
        }
    }
}

TEST(References, TheReadmeLinksToEveryPageOfTheManual) {
    for (const std::string& page : manual_pages()) {
        if (!page.starts_with("docs/")) continue;
        EXPECT_THAT(links_of("README.md"), testing::Contains(page));
    }
}

TEST(References, FlagsExist) {
    // Those of other programs, which the pages name too.
    std::set<std::string> flags = {"--install", "--build",        "--time",  "--mem",    "--svg",
                                   "--check",   "--check-tables", "--yosys", "--design", "--remove"};
    for (const std::string& text : all_help_texts()) {
        for (const std::string& flag : find_all(text, "^  (?:-., )?(--[-a-z0-9]+)")) flags.insert(flag);
    }
    for (const std::string& page : manual_pages()) {
        for (const std::string& flag : find_all(page_text(page), "[ `](--[a-z][-a-z0-9]*)"))
            EXPECT_TRUE(flags.contains(flag)) << page << " names " << flag;
    }
}

TEST(References, SourceFilesAndFoldersExist) {
    std::vector<std::string> paths = {"/.ci/run"};
    for (const char* folder : {"benchmarks", "cmake", "docs", "examples", "generator", "include",
                               "rtl_templates", "scripts", "sim", "tests"}) {
        paths.push_back(std::string("/") + folder + "/");
        for (const auto& entry : std::filesystem::recursive_directory_iterator(source_dir() / folder))
            paths.push_back("/" + entry.path().lexically_relative(source_dir()).string() +
                            (entry.is_directory() ? "/" : ""));
    }
    const std::string from_the_root =
        R"(`((?:benchmarks|examples|generator|rtl_templates|scripts|sim|tests)/[-\w./]*)`)";
    for (const std::string& page : manual_pages()) {
        std::vector<std::string> named = find_all(page_text(page), from_the_root);
        if (page == "docs/architecture.md") {
            named = find_all(page_text(page), R"(`(?!corpus/)([-\w./]+(?:/|\.[ch]pp))`)");
            EXPECT_GT(named.size(), 20U);
        }
        for (const std::string& name : named) {
            const auto is_named = [&](const std::string& path) {
                return path.ends_with("/" + name) || path.ends_with("/" + name + "/");
            };
            EXPECT_TRUE(std::ranges::any_of(paths, is_named)) << page << " names " << name;
        }
    }
}

TEST(References, TheArchitecturePageHasEveryLayer) {
    const std::vector<std::string> folders =
        find_all(page_text("CMakeLists.txt"), R"(^weft_layer\(\w+ (\S+))");
    EXPECT_GT(folders.size(), 10U);
    for (const std::string& folder : folders)
        EXPECT_THAT(page_text("docs/architecture.md"), testing::HasSubstr("| `" + folder + "/` |"));
}

}  // namespace
}  // namespace weft::test
