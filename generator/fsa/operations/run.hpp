#pragma once

#include <functional>
#include <string>
#include <vector>

#include "fsa/operations/operation.hpp"

namespace weft::fsa {

using Transformation = std::function<Document(Request&)>;
using Question = std::function<Answer(Request&)>;

/// Reads the files, applies the operation and writes `output`: a path, or nothing or `-` for `.wfa` text on
/// standard output.
void transform_files(const Transformation& operation, const std::vector<std::string>& paths,
                     const Settings& settings, const std::string& output);

/// Reads the files and prints the answer. Returns whether it is yes.
[[nodiscard]] bool ask_of_files(const Question& question, const std::vector<std::string>& paths,
                                const Settings& settings);

}  // namespace weft::fsa
