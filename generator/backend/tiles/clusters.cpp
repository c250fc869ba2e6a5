#include "backend/tiles/clusters.hpp"

#include <algorithm>
#include <map>
#include <queue>

namespace weft {
namespace {

/// A trait of more families than this will be in most clusters anyway, and says little of who belongs
/// together.
constexpr std::size_t most_holders = 48;
/// Likewise a trait that is in more clusters than this.
constexpr std::size_t most_homes = 8;
constexpr unsigned refinements = 12;

class Clusterer {
public:
    Clusterer(const Traits& traits, double cost)
        : traits_(traits),
          usual_cost_(cost),
          holders_(PackedLists::grouped(traits.costs.size(),
                                        [&](const auto& visit) {
                                            for (std::uint32_t family = 0; family < families(); ++family) {
                                                for (const std::uint32_t trait : traits.traits[family])
                                                    visit(trait, family);
                                            }
                                        })),
          home_(families(), homeless),
          users_(traits.costs.size()) {}

    std::vector<Cluster> run() {
        for (std::uint32_t family = 0; family < families(); ++family) {
            if (home_[family] == homeless) grow(family);
        }
        for (unsigned round = 0; round < refinements && costs_.size() > 1 && refine(); ++round) continue;

        std::vector<Cluster> clusters;
        for (const double cost : costs_) clusters.push_back({.cost = cost});
        for (std::uint32_t family = 0; family < families(); ++family)
            std::ranges::copy(traits_.rules[family], std::back_inserter(clusters[home_[family]].rules));
        std::erase_if(clusters, [](const Cluster& cluster) { return cluster.rules.empty(); });
        for (Cluster& cluster : clusters) std::ranges::sort(cluster.rules);
        return clusters;
    }

private:
    static constexpr std::uint32_t homeless = ~std::uint32_t{0};

    [[nodiscard]] std::size_t families() const { return traits_.own_costs.size(); }

    /// What a family that is in no cluster would add to `cluster`.
    [[nodiscard]] double added_cost(std::uint32_t family, std::uint32_t cluster) const {
        double cost = traits_.own_costs[family];
        for (const std::uint32_t trait : traits_.traits[family])
            cost += users_[trait].contains(cluster) ? 0 : traits_.costs[trait];
        return cost;
    }

    void join(std::uint32_t family, std::uint32_t cluster) {
        costs_[cluster] += added_cost(family, cluster);
        for (const std::uint32_t trait : traits_.traits[family]) ++users_[trait][cluster];
        home_[family] = cluster;
    }

    void leave(std::uint32_t family) {
        const std::uint32_t cluster = home_[family];
        for (const std::uint32_t trait : traits_.traits[family]) {
            if (--users_[trait][cluster] == 0) users_[trait].erase(cluster);
        }
        costs_[cluster] -= added_cost(family, cluster);
    }

    /// Fills a new cluster, always with the family of whose cost it already holds the largest share.
    void grow(std::uint32_t seed) {
        const auto cluster = static_cast<std::uint32_t>(costs_.size());
        costs_.push_back(0);
        std::map<std::uint32_t, std::pair<double, double>> held_and_whole;
        std::priority_queue<std::pair<double, std::uint32_t>> best;
        for (std::uint32_t family = seed; family < families();) {
            if (family != seed && costs_[cluster] + (added_cost(family, cluster) / 2) > usual_cost_) return;
            join(family, cluster);
            for (const std::uint32_t trait : traits_.traits[family]) {
                if (holders_[trait].size() > most_holders || users_[trait][cluster] > 1) continue;
                for (const std::uint32_t other : holders_[trait]) {
                    if (home_[other] != homeless) continue;
                    auto& [held, whole] = held_and_whole[other];
                    if (whole == 0) whole = added_cost(other, homeless);
                    held += traits_.costs[trait];
                    best.emplace(held / whole, other);
                }
            }
            while (!best.empty() && home_[best.top().second] != homeless) best.pop();
            while (next_ < families() && home_[next_] != homeless) ++next_;
            family = best.empty() ? next_ : best.top().second;
        }
    }

    /// A cluster's cost, and a penalty that grows quickly beyond the usual one.
    [[nodiscard]] double burden(double cost) const {
        constexpr double steepness = 4;
        const double excess = std::max(cost - usual_cost_, 0.0);
        return cost + (steepness * excess * excess / usual_cost_);
    }

    /// Those that hold most of a family's rarer traits.
    [[nodiscard]] std::vector<std::uint32_t> likely_homes(std::uint32_t family) const {
        std::map<std::uint32_t, double> held;
        for (const std::uint32_t trait : traits_.traits[family]) {
            if (users_[trait].size() > most_homes) continue;
            for (const auto& [cluster, count] : users_[trait]) held[cluster] += traits_.costs[trait];
        }
        std::vector<std::uint32_t> homes;
        homes.reserve(held.size());
        for (const auto& [cluster, cost] : held) homes.push_back(cluster);
        std::ranges::stable_sort(homes, std::greater(), [&](std::uint32_t cluster) { return held[cluster]; });
        homes.resize(std::min(homes.size(), most_homes / 2));
        return homes;
    }

    /// Moves each family to where it is the least burden. False if none moves.
    bool refine() {
        bool moved = false;
        for (std::uint32_t family = 0; family < families(); ++family) {
            leave(family);
            std::vector<std::uint32_t> homes = likely_homes(family);
            homes.insert(homes.begin(), home_[family]);
            const std::uint32_t best = std::ranges::min(homes, {}, [&](std::uint32_t cluster) {
                return burden(costs_[cluster] + added_cost(family, cluster)) - burden(costs_[cluster]);
            });
            moved |= best != home_[family];
            join(family, best);
        }
        return moved;
    }

    const Traits& traits_;
    double usual_cost_;
    PackedLists holders_;                                        ///< By trait, its families.
    std::vector<std::uint32_t> home_;                            ///< By family.
    std::vector<std::map<std::uint32_t, std::uint32_t>> users_;  ///< By trait and cluster, how many have it.
    std::vector<double> costs_;                                  ///< By cluster.
    std::uint32_t next_ = 0;                                     ///< No family before it is homeless.
};

}  // namespace

std::vector<Cluster> cluster_rules(const Traits& traits, double cost) {
    return Clusterer(traits, cost).run();
}

}  // namespace weft
