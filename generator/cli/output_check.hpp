#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/rule_options.hpp"

namespace weft::cli {

/// Throws InputError if writing `output` would replace a rule file that was read, or one of `others`.
void refuse_to_overwrite(const std::filesystem::path& output, const RuleArguments& rules,
                         std::vector<std::string> others = {});

}  // namespace weft::cli
