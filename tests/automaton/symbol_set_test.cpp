#include "automaton/symbol_set.hpp"

#include <cctype>

#include <gtest/gtest.h>

namespace weft {
namespace {

TEST(SymbolSet, FoldsTheCaseOfAsciiLettersOnly) {
    for (unsigned byte = 0; byte < SymbolSet::alphabet_size; ++byte) {
        const int c = static_cast<int>(byte);
        EXPECT_EQ(SymbolSet::single(byte).caseless(),
                  SymbolSet::single(std::tolower(c)) | SymbolSet::single(std::toupper(c)));
    }
}

TEST(SymbolSet, CountsAndIndexesItsMembers) {
    const SymbolSet set = SymbolSet::of(
        "\xff"
        "az");
    EXPECT_EQ(set.size(), 3U);
    EXPECT_EQ(set.nth(1), 'z');
    EXPECT_EQ(set.nth(2), 0xffU);
}

TEST(SymbolSet, HoldsJustTheBytesOfARange) {
    for (unsigned first = 0; first < SymbolSet::alphabet_size; ++first) {
        SymbolSet expected;
        for (unsigned last = 0; last < SymbolSet::alphabet_size; ++last) {
            if (last >= first) expected.insert(last);
            ASSERT_EQ(SymbolSet::range(first, last), expected) << first << " to " << last;
        }
        EXPECT_EQ(expected.nth(0), first);
    }
}

TEST(SymbolSet, IsSpelledAsInARegex) {
    EXPECT_EQ(to_string(SymbolSet::of("a")), "a");
    EXPECT_EQ(to_string(SymbolSet::of("abcx-")), "[\\x2da-cx]");
    EXPECT_EQ(to_string(~SymbolSet::of("\n")), "[^\\x0a]");
    EXPECT_EQ(to_string(SymbolSet::all()), "[\\x00-\\xff]");
    EXPECT_EQ(to_string(SymbolSet()), "[^\\x00-\\xff]");
}

}  // namespace
}  // namespace weft
