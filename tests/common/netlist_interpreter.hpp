#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "automaton/match.hpp"
#include "backend/core.hpp"

namespace weft::test {

/// One instance's behaviour: it is called once a beat with its input bits, and returns that beat's output
/// bits. The interpreter delays them by the instance's latency.
using InstanceStep = std::function<std::vector<bool>(const std::vector<bool>&)>;

/// By template name, what makes the behaviour of an instance. The logic engine's need none.
using InstanceModels = std::map<std::string, std::function<InstanceStep(const Instance&)>>;

/// The matches that a core's netlist gives, clock by clock, sorted. Registers start random, unkept lanes hold
/// random bytes, and there are sometimes empty beats between records, all from `seed`.
[[nodiscard]] std::vector<Match> interpret(const Core& core, std::span<const std::string> records,
                                           unsigned seed, const InstanceModels& models = {});

}  // namespace weft::test
