// Reads two rules, matches them in software, and builds their hardware.
#include <iostream>

#include <weft/weft.hpp>

int main() {
    try {
        const weft::RuleSet rules = weft::read_rule_text({"inline.regex", "1:/ab+c/i\n2:/^x.{3}y/\n"});

        for (const weft::Match& match : weft::all_matches(weft::fast_matcher(rules), {"xabcy ABBC"}))
            std::cout << "rule " << match.rule << " ends at " << match.end << '\n';

        const weft::Design design = weft::build_design(rules, {.stride = 8, .target = "ice40"});
        std::cout << design.estimate.top.resources.luts << " LUTs in " << design.files.size() << " files\n";
    } catch (const weft::InputError& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
