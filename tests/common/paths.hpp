#pragma once

#include <filesystem>

namespace weft::test {

/// The root of the checkout.
[[nodiscard]] std::filesystem::path source_dir();

/// The `weft` program that was built with these tests.
[[nodiscard]] std::filesystem::path weft_program();

}  // namespace weft::test
