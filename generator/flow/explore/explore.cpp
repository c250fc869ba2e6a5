#include "flow/explore/explore.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <tuple>

#include <fmt/format.h>

#include "support/log.hpp"
#include "support/system/parallel.hpp"
#include "support/system/progress.hpp"
#include "support/text/counts.hpp"

namespace weft {
namespace {

bool is_too_large(const Figures& figures, const Search& search) {
    if (search.budget.max_luts && figures.resources.luts > *search.budget.max_luts) return true;
    return !search.given.device.empty() &&
           room_in(device_of(search.given), figures, search.fill_percent) != Room::enough;
}

bool is_fast_enough(const Figures& figures, const Search& search) {
    // The figure that is printed has two decimals.
    return std::max(figures.gbps, to_hundredths(figures.gbps)) >= search.gbps.value_or(0);
}

void judge(Point& point, const Search& search) {
    point.figures = figures_of(point.design, point.measured);
    point.meets_goals = !is_too_large(point.figures, search) && is_fast_enough(point.figures, search) &&
                        budget_misses(point.figures, search.budget).empty() && point.measured.errors.empty();
}

/// Tries the strides of one variant. Size and throughput are taken to grow with the stride.
class StrideSearch {
public:
    StrideSearch(const RuleSet& rules, const Search& search, BuildOptions options,
                 std::function<void()> on_try)
        : rules_(rules), search_(search), options_(std::move(options)), on_try_(std::move(on_try)) {}

    /// Doubles the stride until a design is too large, takes several clocks for a beat, or is twice as fast
    /// as it need be. Then finds the very strides at which it becomes too large, and fast enough.
    [[nodiscard]] std::vector<Point> run() && {
        for (unsigned stride = search_.least_stride;; stride = std::min(2 * stride, search_.most_stride)) {
            const std::optional<Point>& point = at(stride);
            const bool is_past = point && (is_too_large(point->figures, search_) ||
                                           point->design.estimate.clocks_per_beat > 1 ||
                                           (search_.gbps && point->figures.gbps >= 2 * *search_.gbps));
            if (is_past || stride == search_.most_stride) break;
        }
        bisect(is_too_large);
        bisect(is_fast_enough);
        std::vector<Point> points;
        for (auto& [stride, point] : tried_) {
            if (point) points.push_back(std::move(*point));
        }
        return points;
    }

private:
    const std::optional<Point>& at(unsigned stride) {
        const auto [entry, is_new] = tried_.try_emplace(stride);
        if (!is_new) return entry->second;
        BuildOptions options = options_;
        options.stride = stride;
        // A command need not spell out the default.
        if (!search_.given.max_lut_levels && options.max_lut_levels == default_lut_levels(stride))
            options.max_lut_levels.reset();
        if (std::optional<Design> design = plan_if_possible(rules_, options))
            judge(entry->second.emplace(Point{std::move(*design)}), search_);
        on_try_();
        return entry->second;
    }

    void bisect(bool (*test)(const Figures&, const Search&)) {
        const auto holds = [&](const std::optional<Point>& point) {
            return point && test(point->figures, search_);
        };
        const auto first =
            std::ranges::find_if(tried_, [&](const auto& entry) { return holds(entry.second); });
        if (first == tried_.begin() || first == tried_.end()) return;
        for (unsigned below = std::prev(first)->first, above = first->first; above - below > 1;) {
            const unsigned middle = (below + above) / 2;
            (holds(at(middle)) ? above : below) = middle;
        }
    }

    const RuleSet& rules_;
    const Search& search_;
    BuildOptions options_;
    std::function<void()> on_try_;
    std::map<unsigned, std::optional<Point>> tried_;  ///< Empty where the design cannot be built.
};

/// The strides of one variant. From where its logic is cut into tiles, also those of that logic left whole.
std::vector<Point> tiled_and_whole(const RuleSet& rules, const Search& search, BuildOptions options,
                                   const std::function<void()>& on_try) {
    std::vector<Point> points = StrideSearch(rules, search, options, on_try).run();
    const auto tiles = [](const Point& point) { return point.design.estimate.tiles; };
    if (options.tile_luts || std::ranges::none_of(points, [&](const Point& one) { return tiles(one) > 1; }))
        return points;

    options.tile_luts = 0;
    std::vector<Point> whole = StrideSearch(rules, search, options, on_try).run();
    std::erase_if(whole, [&](const Point& own) {
        return std::ranges::none_of(points, [&](const Point& tiled) {
            return tiled.design.options.stride <= own.design.options.stride && tiles(tiled) > tiles(own);
        });
    });
    std::ranges::move(whole, std::back_inserter(points));
    return points;
}

std::vector<std::size_t> pareto_front(const std::vector<Point>& points) {
    const bool any_meets = std::ranges::any_of(points, &Point::meets_goals);
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (points[i].meets_goals || !any_meets) order.push_back(i);
    }
    // Of equal designs, the one with the shortest command is shown.
    std::ranges::stable_sort(order, {}, [&](std::size_t i) {
        return std::tuple(points[i].figures.area, -points[i].figures.gbps,
                          to_flags(points[i].design.options).size());
    });
    std::vector<std::size_t> front;
    // Tiles buy wire with area, which the figures may not show, so only designs of one tile size are rivals.
    std::map<std::optional<unsigned>, double> fastest;
    for (const std::size_t i : order) {
        const auto [rival, is_first] = fastest.try_emplace(points[i].design.options.tile_luts);
        if (!is_first && points[i].figures.gbps <= rival->second) continue;
        rival->second = points[i].figures.gbps;
        front.push_back(i);
    }
    return front;
}

std::optional<std::size_t> best_point(const Exploration& exploration, const Search& search) {
    const bool size_is_limited = !search.given.device.empty() || search.budget.max_luts;
    const auto merit = [&](std::size_t index) {
        const Figures& figures = exploration.points[index].figures;
        const auto area = static_cast<double>(figures.area);
        if (search.gbps) return -area;
        return size_is_limited ? figures.gbps : figures.gbps / area;
    };
    std::optional<std::size_t> best;
    for (const std::size_t index : exploration.front) {
        if (exploration.points[index].meets_goals && (!best || merit(index) > merit(*best))) best = index;
    }
    return best;
}

}  // namespace

std::optional<Design> plan_if_possible(const RuleSet& rules, const BuildOptions& options) {
    try {
        return plan_design(rules, options);
    } catch (const InputError& error) {
        log::debug(fmt::format("passing over {}: {}", to_flags(options), error.what()));
        return std::nullopt;
    }
}

Exploration compare(std::vector<Point> points, const Search& search) {
    for (Point& point : points) judge(point, search);
    Exploration exploration{std::move(points)};
    exploration.front = pareto_front(exploration.points);
    exploration.best = best_point(exploration, search);
    return exploration;
}

Exploration explore(const RuleSet& rules, const Search& search) {
    validate(search.given);
    BuildOptions first = search.given;
    first.stride = search.least_stride;
    const std::vector<BuildOptions> all = variants(first, rules, search.tries_engines);
    std::vector<std::vector<Point>> found(all.size());
    Progress progress("exploring");
    std::mutex progress_mutex;
    std::size_t tried = 0;
    for_each_in_parallel(all.size(), search.threads, [&](std::size_t index) {
        found[index] = tiled_and_whole(rules, search, all[index], [&] {
            const std::scoped_lock lock(progress_mutex);
            progress.update(count_of(++tried, "design") + " tried");
        });
    });

    std::vector<Point> points;
    for (std::vector<Point>& some : found) std::ranges::move(some, std::back_inserter(points));
    // What was asked for is then planned once more, for the error that says why it cannot be built.
    if (points.empty()) points.push_back({plan_design(rules, search.given)});
    return compare(std::move(points), search);
}

void measure_front(Exploration& exploration, const RuleSet& rules, const Search& search,
                   const MeasureOptions& options) {
    std::vector<Design> designs(exploration.front.size());
    for_each_in_parallel(designs.size(), search.threads, [&](std::size_t i) {
        designs[i] = build_design(rules, exploration.points[exploration.front[i]].design.options);
    });
    std::vector<Measured> measured = measure(designs, options, Parts::top);
    for (std::size_t i = 0; i < designs.size(); ++i) {
        Point& point = exploration.points[exploration.front[i]];
        point.measured = std::move(measured[i]);
        judge(point, search);
    }
    exploration.best = best_point(exploration, search);
}

}  // namespace weft
