// What a host program knows of the matcher, from the header that was compiled with it.
#include <cstdio>

#include "web_filter_rules.h"

int main() {
    for (const web_filter_rule& rule : web_filter_rules) std::printf("%u\t%s\n", rule.id, rule.text);
}
