// libFuzzer's entry points. `--target=NAME` picks the parser, and fuzz/seeds/NAME holds its first inputs.

#include <cstdio>
#include <cstdlib>
#include <map>
#include <span>

#include "support/error.hpp"
#include "targets.hpp"

namespace weft::fuzz {
namespace {

using FuzzTarget = void (*)(const std::string&);

FuzzTarget chosen_target = nullptr;

FuzzTarget find_fuzz_target(std::span<char*> arguments) {
    const std::map<std::string, FuzzTarget> targets = {
        {"regex", regex_file},
        {"hyperscan", hyperscan_file},
        {"snort", snort_file},
        {"variables", variable_file},
        {"anml", anml_file},
        {"symbol-set", symbol_set},
        {"mnrl", mnrl_file},
        {"prosite", prosite_file},
        {"queries", query_file},
        {"literals", literal_file},
        {"sheet", sheet_file},
        {"matrix", matrix_file},
        {"motifs", motif_file},
        {"att", att_file},
        {"symbol-table", symbol_table_file},
        {"wfa", wfa_file},
        {"wsa", wsa_file},
        {"text", text_file},
        {"fasta", fasta_input},
        {"fastq", fastq_input},
        {"pcap", capture_input},
        {"manifest", manifest_file},
        {"image", image_file},
        {"devices", device_file},
    };
    for (const char* argument : arguments) {
        for (const auto& [name, target] : targets) {
            if (argument == "--target=" + name) return target;
        }
    }
    std::fputs("give --target=NAME, with the name of a folder in fuzz/seeds\n", stderr);
    std::exit(2);
}

}  // namespace
}  // namespace weft::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
    weft::fuzz::chosen_target = weft::fuzz::find_fuzz_target({*argv, static_cast<std::size_t>(*argc)});
    return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        weft::fuzz::chosen_target({data, data + size});
    } catch (const weft::InputError& error) {
        weft::fuzz::require(!error.diagnostics().empty(), "a refusal gives a reason");
    }
    return 0;
}
