#include "support/system/descriptor.hpp"

#include <cerrno>
#include <system_error>

#include <unistd.h>

namespace weft {

Descriptor::~Descriptor() {
    if (is_open()) close(number_);
}

void throw_errno(const std::string& what) {
    throw std::system_error(errno, std::generic_category(), what);
}

}  // namespace weft
