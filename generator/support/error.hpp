#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace weft {

/// A place in a user's file. Lines and columns (in bytes) count from 1; 0 means unknown.
struct SourceLocation {
    std::string file;
    std::uint32_t line = 0;
    std::uint32_t column = 0;
};

/// "file:line:column", without the parts that are unknown.
[[nodiscard]] std::string to_string(const SourceLocation& where);

/// One thing wrong with a user's input.
struct Diagnostic {
    std::string code;  ///< Stable, in kebab-case: what scripts and tests match on.
    std::string message;
    SourceLocation where;
    std::string excerpt;  ///< The whole line that `where` points into, or empty.
};

/// Renders "file:line:column: SEVERITY: message [code]", then the excerpt with a caret under the column.
[[nodiscard]] std::string render(const Diagnostic& diagnostic, const std::string& severity = "error");

/// Bad usage or input: exit status 2.
class InputError : public std::runtime_error {
public:
    explicit InputError(std::vector<Diagnostic> diagnostics);
    InputError(std::string code, std::string message, SourceLocation where = {}, std::string excerpt = {});

    [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

private:
    std::vector<Diagnostic> diagnostics_;
};

/// An outside tool is missing or failed: exit status 3.
class ToolError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace weft
