#pragma once

#include <span>
#include <vector>

#include "backend/table/compile/groups.hpp"

namespace weft::table {

/// Joins each of `lone` in turn to the first of the latest six groups that can take it within the limits, or
/// else begins a group with it. Throws InputError if that makes more than `max_groups`.
///
/// A reloadable design has room for just these groups, so an image for an earlier release's design needs the
/// same result.
[[nodiscard]] std::vector<Group> grouped(std::span<const Group> lone, const GroupLimits& limits,
                                         unsigned max_groups);

}  // namespace weft::table
