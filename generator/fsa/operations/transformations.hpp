#pragma once

#include "fsa/operations/operation.hpp"

/// The operations that make an automaton. Each picks the algorithm for the form that its input is in, so
/// z-automata stay zipped and packed automata packed wherever a paper gives a way. Advice goes to the log.
namespace weft::fsa {

[[nodiscard]] Document run_convert(Request& request);
[[nodiscard]] Document run_determinize(Request& request);
[[nodiscard]] Document run_minimize(Request& request);
[[nodiscard]] Document run_reduce(Request& request);
[[nodiscard]] Document run_rewidth(Request& request);
[[nodiscard]] Document run_stretch(Request& request);
[[nodiscard]] Document run_jam(Request& request);
[[nodiscard]] Document run_zip(Request& request);
[[nodiscard]] Document run_unzip(Request& request);
[[nodiscard]] Document run_master(Request& request);
[[nodiscard]] Document run_project(Request& request);
[[nodiscard]] Document run_pack(Request& request);
[[nodiscard]] Document run_unpack(Request& request);

}  // namespace weft::fsa
