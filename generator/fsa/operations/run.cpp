#include "fsa/operations/run.hpp"

#include <fmt/core.h>

#include "fsa/io/wfa.hpp"
#include "fsa/operations/stats.hpp"
#include "support/log.hpp"
#include "support/system/standard_output.hpp"

namespace weft::fsa {
namespace {

Request read_request(const std::vector<std::string>& paths, const Settings& settings) {
    Request request{paths, {}, settings};
    for (const std::string& path : paths) request.inputs.push_back(read_document(path, settings.files));
    return request;
}

}  // namespace

void transform_files(const Transformation& operation, const std::vector<std::string>& paths,
                     const Settings& settings, const std::string& output) {
    const bool to_file = !output.empty() && output != "-";
    if (to_file) check_output_name(output);
    Request request = read_request(paths, settings);
    Document result = operation(request);
    if (!to_file) return write_standard_output(write_wfa(result));
    const std::string summary = summarize(result);
    write_document(output, std::move(result), settings.files);
    log::info(fmt::format("{}: {}", output, summary));
}

bool ask_of_files(const Question& question, const std::vector<std::string>& paths, const Settings& settings) {
    Request request = read_request(paths, settings);
    const Answer answer = question(request);
    write_standard_output(answer.text);
    return answer.yes;
}

}  // namespace weft::fsa
