#pragma once

#include <string>

namespace weft::hash {

/// `item(count - 1)` down to `item(0)`, as a concatenation lists them.
[[nodiscard]] std::string downwards(std::size_t count, const auto& item) {
    std::string text;
    for (std::size_t index = count; index-- > 0;) text += item(index) + (index > 0 ? ", " : "");
    return text;
}

}  // namespace weft::hash
