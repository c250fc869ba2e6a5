#include "cli/options.hpp"

namespace weft::cli {

void add_input_options(CLI::App& command, InputOptions& input, OutputFormat& output, MatchDetails& details) {
    const std::string group = "Input and output";
    add_choice<InputFormat>(command, "--input-format", input.format, input_format_names,
                            "By default the name or the content tells; other input is one raw record")
        ->group(group);
    command.add_option("--record-bytes", input.record_bytes, "Cut raw input into records of this size")
        ->check(at_least_one())
        ->group(group);
    command.add_flag("--keep-gzip", input.keep_gzip, "Do not decompress raw input: gzip, zstd, xz or bzip2")
        ->group(group);
    command.add_flag("--keep-case", input.keep_case, "Do not put FASTA and FASTQ input in upper case")
        ->group(group);
    add_choice<OutputFormat>(command, "--output-format", output, std::array{"tsv", "json", "bed"},
                             "Tab-separated (the default), JSON Lines or BED")
        ->group(group);
    command.add_flag("--starts", details.start, "Also print where each match starts")->group(group);
    command.add_flag("--matched-text", details.text, "Also print each match's start and its text, escaped")
        ->group(group);
}

}  // namespace weft::cli
