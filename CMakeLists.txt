cmake_minimum_required(VERSION 3.25)
project(Weft VERSION 0.2.0 DESCRIPTION "A compiler from automata to FPGA hardware" LANGUAGES C CXX)

option(WEFT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(WEFT_INSTALL "Add Weft to the install target" ${PROJECT_IS_TOP_LEVEL})
option(WEFT_WERROR "Treat compiler warnings as errors" OFF)
option(WEFT_ALLOW_OLD "Try a compiler or library that is older than Weft asks for" OFF)
option(WEFT_MIMALLOC "Link the program with mimalloc, if it is there" ON)
option(WEFT_POSIX_ONLY "Use no call that only Linux has" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2" CACHE STRING "Optimised, with assertions kept" FORCE)
endif()
if(NOT PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_UNITY_BUILD)
  # Whoever fetches Weft builds it once, which is quicker several files at a time.
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 12)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(CLI11 REQUIRED)

include(cmake/dependencies.cmake)
include(cmake/versions.cmake)
include(cmake/add_matcher.cmake)
include(cmake/layers.cmake)
include(cmake/embed.cmake)

# One library a folder. Each sees only the layers that it names, and theirs.
weft_layer(support generator/support USES fmt::fmt
           PRIVATE spdlog::spdlog ZLIB::ZLIB BZip2::BZip2 LibLZMA::LibLZMA PkgConfig::zstd ICU::uc Threads::Threads)
weft_layer(automaton generator/automaton USES weft_support)
weft_layer(frontend generator/frontend USES weft_automaton
           PRIVATE pugixml::pugixml PkgConfig::yaml nlohmann_json::nlohmann_json ICU::uc)
weft_layer(passes generator/passes USES weft_automaton)
weft_layer(fsa generator/fsa USES weft_frontend weft_passes)
weft_layer(netlist generator/netlist USES weft_automaton)
weft_layer(backend generator/backend USES weft_netlist weft_fsa)
weft_layer(estimate generator/estimate USES weft_backend)
weft_layer(sim sim USES weft_automaton PRIVATE Threads::Threads)
weft_layer(flow generator/flow USES weft_estimate weft_fsa weft_sim PRIVATE nlohmann_json::nlohmann_json Threads::Threads)
weft_layer(api generator/api USES weft_flow)
target_include_directories(weft_api PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
weft_layer(cli generator/cli USES weft_flow PRIVATE CLI11::CLI11)
# CLI11 takes far longer to compile than the commands do, so they share one translation unit.
set_target_properties(weft_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(weft_support PRIVATE ZLIB_CONST WEFT_VERSION="${PROJECT_VERSION}")
# The tests link another build of this file in its place, so it has an object of its own.
set_source_files_properties(generator/support/system/platform.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_DEFINITIONS $<$<BOOL:${WEFT_POSIX_ONLY}>:WEFT_POSIX_ONLY>)

weft_embed(weft_support rtl_templates/*.v sim/harness/* sim/starts/search.h generator/support/interface/* generator/flow/assets/*
           generator/estimate/parts/devices.csv generator/cli/help/weft.1.in generator/cli/help/shells/*)

add_executable(weft generator/main.cpp)
target_link_libraries(weft PRIVATE weft_cli weft_warnings)
include(cmake/allocator.cmake)
set_target_properties(weft PROPERTIES EXPORT_NAME compiler)
add_executable(Weft::compiler ALIAS weft)

add_library(weft_library INTERFACE)
target_link_libraries(weft_library INTERFACE weft_api)
target_compile_features(weft_library INTERFACE cxx_std_20)
set_target_properties(weft_library PROPERTIES EXPORT_NAME weft)
add_library(Weft::weft ALIAS weft_library)

if(WEFT_INSTALL)
  add_dependencies(weft weft_api)  # So that building the program leaves all that is installed.
  include(cmake/install.cmake)
endif()

if(WEFT_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
