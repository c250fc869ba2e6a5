#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace weft {

/// As "12,345".
[[nodiscard]] std::string with_commas(std::uint64_t number);

/// As "1 rule" or "1,200 rules".
[[nodiscard]] std::string count_of(std::uint64_t number, std::string_view noun);

}  // namespace weft
