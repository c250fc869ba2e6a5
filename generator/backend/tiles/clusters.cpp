#include "backend/tiles/clusters.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace weft {
namespace {

/// A trait of more families than this will be in most clusters anyway, and says little of who belongs
/// together.
constexpr std::size_t most_holders = 48;
/// Likewise a trait that is in more clusters than this.
constexpr std::size_t most_homes = 8;
/// Refinement ends once fewer than one family in so many moves.
constexpr std::size_t settled = 128;

/// For each trait, the clusters that have it.
class TraitHomes {
public:
    struct Home {
        std::uint32_t cluster = 0;
        std::uint32_t users = 0;
    };

    /// A trait has no more homes than holders.
    explicit TraitHomes(const PackedLists& holders) : homes_(holders.items().size()) {
        for (std::uint32_t trait = 0, from = 0; trait < holders.size(); ++trait) {
            lists_.push_back({from, 0});
            from += static_cast<std::uint32_t>(holders[trait].size());
        }
    }

    /// In the order of the clusters.
    [[nodiscard]] std::span<const Home> of(std::uint32_t trait) const {
        return std::span(homes_).subspan(lists_[trait].from, lists_[trait].size);
    }

    [[nodiscard]] std::uint32_t users(std::uint32_t trait, std::uint32_t cluster) const {
        const std::span homes = of(trait);
        const auto home = std::ranges::lower_bound(homes, cluster, {}, &Home::cluster);
        return home != homes.end() && home->cluster == cluster ? home->users : 0;
    }

    void add(std::uint32_t trait, std::uint32_t cluster) {
        const auto [home, end] = place(trait, cluster);
        if (home == end || home->cluster != cluster) {
            std::move_backward(home, end, end + 1);
            *home = {cluster, 0};
            ++lists_[trait].size;
        }
        ++home->users;
    }

    void remove(std::uint32_t trait, std::uint32_t cluster) {
        const auto [home, end] = place(trait, cluster);
        if (--home->users > 0) return;
        std::move(home + 1, end, home);
        --lists_[trait].size;
    }

private:
    struct List {
        std::uint32_t from;
        std::uint32_t size;
    };
    using Place = std::vector<Home>::iterator;

    /// Where `cluster` belongs among a trait's homes, and their end.
    std::pair<Place, Place> place(std::uint32_t trait, std::uint32_t cluster) {
        const auto begin = homes_.begin() + lists_[trait].from;
        const auto end = begin + lists_[trait].size;
        return {std::ranges::lower_bound(begin, end, cluster, {}, &Home::cluster), end};
    }

    std::vector<List> lists_;
    std::vector<Home> homes_;
};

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
          homes_(holders_),
          held_(families()),
          whole_(families()) {}

    std::vector<Cluster> run(unsigned refinements) {
        for (std::uint32_t family = 0; family < families(); ++family)
            whole_[family] = added_cost(family, homeless);
        for (std::uint32_t family = 0; family < families(); ++family) {
            if (home_[family] == homeless) grow(family);
        }
        for (unsigned round = 0; round < refinements && costs_.size() > 1; ++round) {
            if (settled * refine() < families()) break;
        }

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

    /// How much of a family's cost a cluster has already.
    struct Held {
        std::uint32_t cluster = homeless;
        double cost = 0;
    };

    [[nodiscard]] std::size_t families() const { return traits_.own_costs.size(); }

    /// What a family adds to `cluster`, or would add.
    [[nodiscard]] double added_cost(std::uint32_t family, std::uint32_t cluster) const {
        const std::uint32_t own = home_[family] == cluster ? 1 : 0;
        double cost = traits_.own_costs[family];
        for (const std::uint32_t trait : traits_.traits[family])
            cost += homes_.users(trait, cluster) > own ? 0 : traits_.costs[trait];
        return cost;
    }

    void join(std::uint32_t family, std::uint32_t cluster) {
        costs_[cluster] += added_cost(family, cluster);
        for (const std::uint32_t trait : traits_.traits[family]) homes_.add(trait, cluster);
        home_[family] = cluster;
    }

    /// Fills a new cluster, always with the family of whose cost it already holds the largest share.
    void grow(std::uint32_t seed) {
        const auto cluster = static_cast<std::uint32_t>(costs_.size());
        costs_.push_back(0);
        std::priority_queue<std::pair<double, std::uint32_t>> best;
        for (std::uint32_t family = seed; family < families();) {
            if (family != seed && costs_[cluster] + (added_cost(family, cluster) / 2) > usual_cost_) return;
            join(family, cluster);
            for (const std::uint32_t trait : traits_.traits[family]) {
                if (holders_[trait].size() > most_holders || homes_.users(trait, cluster) > 1) continue;
                for (const std::uint32_t other : holders_[trait]) {
                    if (home_[other] != homeless) continue;
                    if (held_[other].cluster != cluster) held_[other] = {cluster, 0};
                    held_[other].cost += traits_.costs[trait];
                    best.emplace(held_[other].cost / whole_[other], other);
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

    /// The other clusters that hold most of a family's rarer traits.
    [[nodiscard]] std::vector<Held> likely_homes(std::uint32_t family) const {
        std::vector<Held> held;
        for (const std::uint32_t trait : traits_.traits[family]) {
            if (homes_.of(trait).size() > most_homes) continue;
            for (const TraitHomes::Home home : homes_.of(trait)) {
                if (home.cluster == home_[family]) continue;
                const auto known = std::ranges::find(held, home.cluster, &Held::cluster);
                (known == held.end() ? held.emplace_back(Held{home.cluster}) : *known).cost +=
                    traits_.costs[trait];
            }
        }
        std::ranges::stable_sort(held, std::greater(), &Held::cost);
        held.resize(std::min(held.size(), most_homes / 2));
        return held;
    }

    /// Moves each family to where it is the least burden, and tells how many moved.
    std::size_t refine() {
        std::size_t moved = 0;
        for (std::uint32_t family = 0; family < families(); ++family) {
            const std::uint32_t home = home_[family];
            const double without = costs_[home] - added_cost(family, home);
            std::pair best(burden(costs_[home]) - burden(without), home);
            for (const Held other : likely_homes(family)) {
                const double cost = costs_[other.cluster];
                const double more = burden(cost + added_cost(family, other.cluster)) - burden(cost);
                if (more < best.first) best = {more, other.cluster};
            }
            if (best.second == home) continue;
            for (const std::uint32_t trait : traits_.traits[family]) homes_.remove(trait, home);
            costs_[home] = without;
            join(family, best.second);
            ++moved;
        }
        return moved;
    }

    const Traits& traits_;
    double usual_cost_;
    PackedLists holders_;              ///< By trait, its families.
    std::vector<std::uint32_t> home_;  ///< By family.
    TraitHomes homes_;
    std::vector<Held> held_;     ///< By family, in the cluster that last grew by one of its traits.
    std::vector<double> whole_;  ///< By family, its cost alone.
    std::vector<double> costs_;  ///< By cluster.
    std::uint32_t next_ = 0;     ///< No family before it is homeless.
};

}  // namespace

std::vector<Cluster> cluster_rules(const Traits& traits, double cost, unsigned refinements) {
    return Clusterer(traits, cost).run(refinements);
}

}  // namespace weft
