#include "cli/output_check.hpp"

#include "support/error.hpp"

namespace weft::cli {

void refuse_to_overwrite(const std::filesystem::path& output, const RuleArguments& rules,
                         const std::optional<std::string>& input) {
    const auto check = [&](const std::string& path) {
        std::error_code missing;
        if (!std::filesystem::is_regular_file(output, missing) ||
            !std::filesystem::equivalent(output, path, missing))
            return;
        throw InputError("output-is-input", "the output would replace this file, which the command reads",
                         {path});
    };
    for (const auto& [path, text] : rules.texts) check(path);
    if (input) check(*input);
}

}  // namespace weft::cli
