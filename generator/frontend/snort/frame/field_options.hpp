#pragma once

#include <optional>

#include "automaton/header_test.hpp"
#include "frontend/snort/keywords.hpp"

namespace weft::snort {

struct FieldTest {
    HeaderTest test;
    bool is_exact = true;  ///< If not, it passes what any IDS does.
};

/// Whether the option is `dsize`, `flags`, `ttl` or another that tests a field of the frame.
[[nodiscard]] bool tests_field(const Option& option);

/// The test of such an option; nothing if its value cannot be read.
[[nodiscard]] std::optional<FieldTest> read_field_test(const Option& option, Ids ids);

}  // namespace weft::snort
