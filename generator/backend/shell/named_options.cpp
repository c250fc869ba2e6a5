#include "backend/shell/named_options.hpp"

#include <algorithm>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/error.hpp"
#include "support/printable.hpp"

namespace weft {
namespace {

template <typename Enum>
Enum named_choice(std::span<const std::string_view> names, std::string_view name, std::string_view what) {
    const auto found = std::ranges::find(names, name);
    if (found != names.end()) return static_cast<Enum>(found - names.begin());
    throw InputError("bad-option", fmt::format("{} is '{}', but must be one of {}", what, printable(name, 80),
                                               fmt::join(names, ", ")));
}

}  // namespace

ShellOptions named_shell_options(std::string_view kind, std::string_view drop, std::optional<unsigned> steer,
                                 unsigned ids) {
    return {named_choice<ShellKind>(shell_names, kind, "the shell"),
            named_choice<ShellDrop>(shell_drop_names, drop, "what the shell drops"), steer, ids};
}

}  // namespace weft
