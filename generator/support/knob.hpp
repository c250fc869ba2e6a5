#pragma once

#include <cstdlib>

/// A tuning constant that the environment variable WEFT_NAME overrides.
#define knob(name, value)                                                        \
    ([] {                                                                        \
        static const char* const text = std::getenv("WEFT_" name);               \
        static const double known = text != nullptr ? std::atof(text) : (value); \
        return known;                                                            \
    }())
