#include <gmock/gmock.h>

#include "common/paths.hpp"
#include "common/scratch.hpp"

namespace weft::test {
namespace {

TEST(NetworkExample, EachRuleFiresOnItsPacketInHardware) {
    const std::filesystem::path folder = source_dir() / "examples/network";
    const Ran ran = Scratch().weft({"sim", folder / "local.rules", folder / "capture.pcap", "--stride", "4"});
    ASSERT_EQ(ran.status, 0) << ran.err;
    for (const char* match : {"\n1\t28\t1000001\t0\t", "\n2\t27\t1000002\t0\t", "\n5\t105\t1000003\t0\t",
                              "\n7\t32\t1000004\t0\t", "\n8\t11\t1000005\t0\t"}) {
        EXPECT_THAT(ran.out, testing::HasSubstr(match));
    }
    EXPECT_THAT(ran.out, testing::Contains('\n').Times(6));
    EXPECT_THAT(ran.err, testing::HasSubstr("4 of 5 rules are approximate"));
}

}  // namespace
}  // namespace weft::test
