# One program a source file: benchmarks/NAME.cpp becomes NAME_benchmark.
pkg_check_modules(hyperscan REQUIRED IMPORTED_TARGET libhs)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name}_benchmark "${source}")
  target_link_libraries(${name}_benchmark PRIVATE weft_flow weft_warnings PkgConfig::hyperscan)
endforeach()

# These have the tests' oracles.
target_sources(pcre2_benchmark PRIVATE ../tests/regex/oracles.cpp)
target_include_directories(pcre2_benchmark PRIVATE ../tests)
pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET libpcre2-8)
target_link_libraries(pcre2_benchmark PRIVATE PkgConfig::pcre2)
target_include_directories(hyperscan_suite_benchmark PRIVATE ../tests)
