#include "backend/score/cell_costs.hpp"

namespace weft {

Resources add_cost(const Target&, const Addition&, unsigned sum_bits) {
    return {sum_bits};
}
unsigned add_levels(const Target&, unsigned) {
    return 2;
}
Resources max_cost(const Target&, const Scored& left, const Scored&) {
    return {2 * left.bits.size()};
}
unsigned max_levels(const Target&, unsigned) {
    return 3;
}

}  // namespace weft
