#pragma once

#include <string>
#include <utility>
#include <vector>

#include "support/error.hpp"

namespace weft {

/// Whether `fault` refuses something that is past a limit. All such messages name a flag that raises it.
[[nodiscard]] inline bool is_past_limit(const Diagnostic& fault) {
    return fault.message.find("--max-") != std::string::npos &&
           fault.message.find("raise") != std::string::npos;
}

/// Calls `work`. If that passes a limit where no file is known, the InputError is made to name `file`.
auto naming_file(const std::string& file, const auto& work) {
    try {
        return work();
    } catch (const InputError& error) {
        std::vector<Diagnostic> faults = error.diagnostics();
        const auto lacks_file = [](const Diagnostic& fault) {
            return fault.where.file.empty() && is_past_limit(fault);
        };
        if (faults.size() != 1 || !lacks_file(faults.front())) throw;
        faults.front().where.file = file;
        throw InputError(std::move(faults));
    }
}

}  // namespace weft
