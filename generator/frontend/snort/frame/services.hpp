#pragma once

#include <string_view>

#include "frontend/snort/frame/endpoints.hpp"
#include "frontend/snort/keywords.hpp"

/// Application protocols, which Snort 3 calls services. An IDS knows them by what a flow has sent so far.
namespace weft::snort {

/// The frames of the transports that carry the service; of any, if Weft does not know it.
[[nodiscard]] HeaderTest service_transports(std::string_view name);

/// Of those, the frames whose server is on one of the service's ports: its usual ones, and those of the
/// variable NAME_PORTS. A service with neither may be on any.
[[nodiscard]] HeaderTest service_ports(std::string_view name, Sender sender, EndpointReader& endpoints);

}  // namespace weft::snort
