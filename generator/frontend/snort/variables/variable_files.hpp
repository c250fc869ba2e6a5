#pragma once

#include <functional>
#include <string>

#include "frontend/snort/statements.hpp"
#include "frontend/snort/variables/variables.hpp"
#include "support/source_text.hpp"

/// The variables in an IDS's configuration. All else in it is passed over. Failures are InputError.
namespace weft::snort {

/// The text of the file at a path; null if `must_exist` is false and there is none.
using OpenText = std::function<const SourceText*(const std::string& path, bool must_exist)>;

/// Reads a snort.conf, snort.lua or suricata.yaml, or lines of NAME=VALUE, with the files that it includes.
/// Gives a warning for each of those that is missing.
[[nodiscard]] std::vector<Diagnostic> read_variable_file(const std::string& path, const OpenText& open,
                                                         Variables& variables);

/// Takes the statement if it is a `var`, `ipvar` or `portvar`.
void read_definition(const Statement& statement, const std::string& file, Variables& variables);

/// Where the reader of one language puts what it finds, in the file's order.
struct VariableSink {
    std::function<void(const std::string& name, Variable variable)> define;
    std::function<void(const std::string& path, const SourceLocation& where)> include;
};

/// Takes what is assigned from strings, other variables and `..`. It runs nothing.
void read_lua_variables(const SourceText& source, const VariableSink& sink);

/// Takes `vars.address-groups` and `vars.port-groups`.
void read_yaml_variables(const SourceText& source, const VariableSink& sink);

}  // namespace weft::snort
