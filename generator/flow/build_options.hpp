#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace weft {

inline constexpr unsigned max_stride = 64;

/// The user's choices that shape the hardware.
struct BuildOptions {
    unsigned stride = 1;
    std::string target = "xc7";
    std::string top = "weft_matcher";
    std::optional<unsigned> max_lut_levels;  ///< Empty means the target's default.
    std::optional<unsigned> max_epsilon_chain;
    std::uint64_t max_transitions = 1'000'000;  ///< In one weighted rule, once developed.
    std::string device;  ///< Its name in devices(), or empty. It must be of the target.
};

/// The flags that ask for `options`, as a user would type them.
[[nodiscard]] std::string to_flags(const BuildOptions& options);

/// Throws InputError unless the options can be built.
void validate(const BuildOptions& options);

}  // namespace weft
