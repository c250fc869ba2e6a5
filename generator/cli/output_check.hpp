#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "cli/rule_options.hpp"

namespace weft::cli {

/// Throws InputError if writing `output` would replace a rule file that was read, or `input`.
void refuse_to_overwrite(const std::filesystem::path& output, const RuleArguments& rules,
                         const std::optional<std::string>& input = {});

}  // namespace weft::cli
