# One program a source file: benchmarks/NAME.cpp becomes NAME_benchmark.
pkg_check_modules(hyperscan REQUIRED IMPORTED_TARGET libhs)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name}_benchmark "${source}")
  target_link_libraries(${name}_benchmark PRIVATE weft_flow weft_warnings PkgConfig::hyperscan)
endforeach()
