#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "automaton/rule_set.hpp"
#include "fsa/io/document.hpp"

/// Each target reads its input as a user's file. It may throw InputError; any other end is a finding.
namespace weft::fuzz {

/// Far below the product's own limit, so that inputs that blow up are refused at once.
inline constexpr std::uint64_t max_states = 2000;

// rule_targets.cpp
void regex_file(const std::string& input);
void hyperscan_file(const std::string& input);
void snort_file(const std::string& input);
void variable_file(const std::string& input);
void anml_file(const std::string& input);
void symbol_set(const std::string& input);
void mnrl_file(const std::string& input);
void prosite_file(const std::string& input);
void query_file(const std::string& input);
void literal_file(const std::string& input);
void sheet_file(const std::string& input);
void matrix_file(const std::string& input);
void motif_file(const std::string& input);
void att_file(const std::string& input);
void symbol_table_file(const std::string& input);
void wfa_file(const std::string& input);

// stream_targets.cpp
void text_file(const std::string& input);
void fasta_input(const std::string& input);
void fastq_input(const std::string& input);
void capture_input(const std::string& input);

// stored_targets.cpp
void wsa_file(const std::string& input);
void manifest_file(const std::string& input);
void image_file(const std::string& input);

// device_target.cpp
void device_file(const std::string& input);

// checks.cpp
/// Aborts with `claim` unless it holds.
void require(bool holds, const char* claim);

/// Writes a file of this name in the fuzzer's own folder, and returns its path.
std::string write_file(const char* name, std::string_view content);

/// What was read must be usable: it is stored and read back, and both matchers and the netlist agree on it.
/// These cost far more than parsing, so they take only small automata, and one input in a few.
void check_rules(const RuleSet& rules, const std::string& input);
void check_document(const fsa::Document& document, const std::string& input);

}  // namespace weft::fuzz
