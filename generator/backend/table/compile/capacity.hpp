#pragma once

#include <span>
#include <vector>

#include "backend/table/compile/groups.hpp"
#include "backend/table/shape.hpp"

/// The room in a reloadable design.
namespace weft::table {

/// The most byte classes that one of the groups has.
[[nodiscard]] unsigned most_classes(std::span<const Group> groups);

/// `count` and `percent` more, rounded up.
[[nodiscard]] unsigned with_spare(unsigned count, unsigned percent);

/// A reloadable shape in which every unit has `percent` more of everything than the largest of `needs`, and
/// whatever else its block RAMs hold for nothing. Spare groups are rounded down. The units' digits must be
/// alike.
[[nodiscard]] Shape with_spare(const Shape& needs, unsigned percent);

/// What `room` lacks of `needs`, whose groups have up to `classes` byte classes.
[[nodiscard]] std::vector<Diagnostic> shortfalls(const Shape& needs, unsigned classes, const Shape& room);

}  // namespace weft::table
