#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "backend/shell/options.hpp"
#include "backend/table/options.hpp"
#include "netlist/target.hpp"

namespace weft {

struct Device;
struct DeviceFile;
struct DevicePart;

inline constexpr unsigned max_stride = 64;

/// An index into engines(). The first ones have names here, for programs.
enum class Engine : std::uint8_t { logic, table, cheapest, hash };

/// Those of release 0.1.0, for its programs.
inline constexpr std::array<std::string_view, 3> engine_names = {"logic", "table", "auto"};

[[nodiscard]] std::string_view name_of(Engine engine);

/// Throws InputError if there is no such engine.
[[nodiscard]] Engine find_engine(std::string_view name);

/// Two levels leave synthesis no depth to save by duplicating logic. At wide strides loops take many levels,
/// and a third saves more in registers than it costs.
[[nodiscard]] constexpr unsigned default_lut_levels(unsigned stride) {
    return stride < 16 ? 2 : 3;
}

/// The user's choices that shape the hardware.
struct BuildOptions {
    unsigned stride = 1;
    std::string target = std::string(default_target);
    std::string top = "weft_matcher";
    std::optional<unsigned> max_lut_levels;  ///< Empty means default_lut_levels(), or one more if that pays.
    std::optional<unsigned> max_epsilon_chain;
    std::uint64_t max_transitions = 1'000'000;   ///< In one weighted rule, once developed.
    std::uint64_t max_design_size = 20'000'000;  ///< See check_design_size().
    std::string device;                          ///< Its name, or empty. It must be of the target.
    Engine engine = Engine::logic;
    TableOptions tables;
    std::string part;           ///< The name of a part of `device`, if that is not its usual one; or empty.
    bool sparse_input = false;  ///< The top closes gaps in `s_axis_tkeep`, where otherwise it flags them.
    std::shared_ptr<const DeviceFile> device_file;  ///< If there is one, `device` is looked up in it.
    bool unroll_loops = false;                      ///< No loop goes to a narrow part, however deep it is.
    bool first_match = false;  ///< Each rule is reported at most once a record, at its first end.
    /// About how many LUTs a tile has; 0 makes all one. Empty leaves it to the target.
    std::optional<unsigned> tile_luts;
    ShellOptions shell;
    std::optional<std::uint32_t> hash_seed;  ///< Of the hash engine. Empty means 0.
    /// The bytes a clock of the logic that confirms its keys; the stride for none. Empty leaves it to the
    /// engine.
    std::optional<unsigned> confirm_stride;
};

/// Does what `--device` does: sets the device and the part, and the target too unless that is to be kept.
void choose_device(BuildOptions& options, std::string_view code, bool keeps_target = false);

/// The one that the options name, or else their target's usual one.
[[nodiscard]] DevicePart part_of(const BuildOptions& options);
[[nodiscard]] const Device& device_of(const BuildOptions& options);

/// The part, or else the device, or else nothing: what `--device` would be given.
[[nodiscard]] const std::string& part_code(const BuildOptions& options);

/// The flags that ask for `options`, as a user would type them.
[[nodiscard]] std::string to_flags(const BuildOptions& options);

/// Throws InputError unless the options can be built.
void validate(const BuildOptions& options);

}  // namespace weft
