#include "frontend/regex/syntax/unbuilt_forms.hpp"

#include <array>

#include <fmt/format.h>

#include "frontend/regex/syntax/refusal.hpp"

namespace weft::regex {
namespace {

struct UnbuiltForm {
    std::array<std::string_view, 5> openings;
    std::string_view name;
    std::string_view advice;
};

constexpr std::array<UnbuiltForm, 8> unbuilt_forms = {{
    {{"?C"}, "a callout", "take it out, and run its code on the matches"},
    {{"*ACCEPT)", "*ACCEPT:"}, "(*ACCEPT)", "make what follows it optional, as in a(?:b)?"},
    {{"*CR)", "*CRLF)", "*ANYCRLF)", "*ANY)", "*NUL)"},
     "a newline other than \\n",
     R"(take this out, and spell the line's end, as in [^\r\n] for . and (?=\r\n|\z) for $)"},
    {{"*NOTEMPTY)", "*NOTEMPTY_ATSTART)"},
     "(*NOTEMPTY)",
     "write the rule so that it needs a byte, as in a+ for a*"},
    {{"*sr:", "*script_run:", "*asr:", "*atomic_script_run:"},
     "a script run",
     R"(name the scripts, as in \p{Latin}+|\p{Cyrillic}+)"},
    {{"?*", "*napla:", "*non_atomic_positive_lookahead:"},
     "a non-atomic look-ahead",
     "write (?=...), which differs only in what its groups capture"},
    {{"?<*", "*naplb:", "*non_atomic_positive_lookbehind:"},
     "a non-atomic look-behind",
     "write (?<=...), which differs only in what its groups capture"},
    {{"*scs:", "*scan_substring:"},
     "a scan of a captured substring",
     "write the test as a look-ahead before the group"},
}};

}  // namespace

void refuse_unbuilt_form(std::string_view rest, std::uint32_t column) {
    for (const UnbuiltForm& form : unbuilt_forms) {
        for (const std::string_view opening : form.openings) {
            if (opening.empty() || !rest.starts_with(opening)) continue;
            throw Refusal("unsupported-construct",
                          fmt::format("{} cannot be built; {}", form.name, form.advice), column);
        }
    }
}

}  // namespace weft::regex
