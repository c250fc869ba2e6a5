#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flow/measure/measure.hpp"

/// The few figures of a top, with its shell, by which designs are compared, and held to a budget.
namespace weft {

struct Figures {
    Resources resources;
    std::uint64_t logic_cells = 0;  ///< Only where LUTs and flip-flops share cells.
    double fmax_mhz =
        0;  ///< Rounded as it is printed, so that a budget is held to the figure that users see.
    double gbps = 0;
    std::uint64_t area = 0;  ///< As area_in_luts() gives it, with logic cells for LUTs.
    bool size_is_measured = false;
    bool clock_is_measured = false;
    double worst_gbps = 0;  ///< While the slowest narrow loop is live. `gbps` is for when none is.
};

/// An estimated clock as it is printed and compared: to three significant digits.
[[nodiscard]] double rounded_mhz(double mhz);

[[nodiscard]] double to_hundredths(double value);

/// On any input, events aside.
[[nodiscard]] unsigned worst_clocks_per_beat(const Estimate& estimate);

/// The estimate, with whatever has been measured in its place.
[[nodiscard]] Figures figures_of(const Design& design, const Measured& measured = {});

/// One kind of a device's resources.
struct Use {
    std::string_view name;
    std::string_view key;  ///< In JSON.
    std::uint64_t used = 0;
    std::uint64_t available = 0;

    /// Infinite if the device has none of what is used.
    [[nodiscard]] double share() const;
    [[nodiscard]] std::string percent() const;
};

[[nodiscard]] std::vector<Use> utilisation(const Figures& figures, const Device& device);

/// The kind that is nearest to running out.
[[nodiscard]] Use scarcest(const Figures& figures, const Device& device);

/// How much of any resource of a device a design may take. A fuller one is slow to route, if it routes at
/// all.
inline constexpr double most_fill_percent = 80;

/// Within that limit, beyond it, or more than the device has.
enum class Room : std::uint8_t { enough, tight, none };

[[nodiscard]] Room room_in(const Device& device, const Figures& figures,
                           double fill_percent = most_fill_percent);

struct Budget {
    std::optional<std::uint64_t> max_luts;
    std::optional<double> min_mhz;
};

/// A sentence for each part of the budget that is missed.
[[nodiscard]] std::vector<std::string> budget_misses(const Figures& figures, const Budget& budget);

}  // namespace weft
