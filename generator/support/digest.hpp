#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace weft {

/// A 128-bit fingerprint of a sequence of texts, the same in every release. It tells accidents apart, and is
/// no defence against a forger.
class Digest {
public:
    Digest& add(std::string_view text);
    [[nodiscard]] std::string hex() const;

private:
    void absorb(std::uint64_t word);

    std::uint64_t first_ = 1;
    std::uint64_t second_ = 2;
};

}  // namespace weft
