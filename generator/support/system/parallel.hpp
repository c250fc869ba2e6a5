#pragma once

#include <cstddef>
#include <functional>

namespace weft {

/// The processors that this program may run on; at least 1.
[[nodiscard]] unsigned processor_count();

/// Calls `work` for each index below `count`, starting them in order, on up to `threads` threads at a time.
/// Once a call has thrown no more are started, and the first exception is rethrown when all have ended.
void for_each_in_parallel(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work);

}  // namespace weft
