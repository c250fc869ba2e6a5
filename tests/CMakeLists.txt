find_package(GTest REQUIRED)
pkg_check_modules(oracles REQUIRED IMPORTED_TARGET libhs libpcre2-8)
include(GoogleTest)

# What several folders of tests share, included as "common/file.hpp".
file(GLOB common_sources CONFIGURE_DEPENDS common/*.cpp)
add_library(weft_test_common STATIC ${common_sources})
target_include_directories(weft_test_common PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(weft_test_common PUBLIC weft_flow weft_warnings GTest::gmock PkgConfig::oracles
                      nlohmann_json::nlohmann_json ZLIB::ZLIB)
# Tests spend their time in the product, so their own code is not worth optimising.
target_compile_options(weft_test_common PUBLIC -O0)
set_source_files_properties(common/netlist_interpreter.cpp PROPERTIES COMPILE_OPTIONS -O1)
set_source_files_properties(common/paths.cpp PROPERTIES COMPILE_DEFINITIONS
  "WEFT_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";WEFT_PROGRAM=\"${PROJECT_BINARY_DIR}/weft\"")

function(weft_test_program name)
  add_executable(${name}_tests ${ARGN})
  target_link_libraries(${name}_tests PRIVATE weft_test_common GTest::gmock_main)
  # Many tests run the program, which must not be older than they are.
  add_dependencies(${name}_tests weft)
  gtest_discover_tests(${name}_tests TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
    NO_PRETTY_VALUES
    PROPERTIES TIMEOUT 900 ENVIRONMENT "XDG_CACHE_HOME=${PROJECT_BINARY_DIR}/test-cache")
endfunction()

# One program a folder: tests/NAME becomes NAME_tests.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */*_test.cpp)
list(TRANSFORM sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  file(GLOB folder_sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  weft_test_program(${folder} ${folder_sources})
endforeach()
target_link_libraries(api_tests PRIVATE weft_library)

# The system's tests once more, on the POSIX fallback. The C library is told to declare nothing else to it.
add_library(weft_posix OBJECT ../generator/support/system/platform.cpp)
target_link_libraries(weft_posix PRIVATE weft_support weft_warnings)
target_compile_options(weft_posix PRIVATE -DWEFT_POSIX_ONLY -U_GNU_SOURCE -D_POSIX_C_SOURCE=200809L)
weft_test_program(posix support/platform_test.cpp support/system_test.cpp $<TARGET_OBJECTS:weft_posix>)

# Debian's Python has SciPy, even where another comes first on the path.
find_program(WEFT_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME refit COMMAND "${WEFT_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/refit/refit_test.py" $<TARGET_FILE:weft>)
set_tests_properties(refit PROPERTIES ENVIRONMENT "PYTHONPATH=${PROJECT_SOURCE_DIR}/benchmarks/refit")

add_test(NAME suricata_frames COMMAND "${WEFT_PYTHON}" -B "${PROJECT_SOURCE_DIR}/benchmarks/suricata_frames.py"
         --count 250 $<TARGET_FILE:weft>)
set_tests_properties(suricata_frames PROPERTIES SKIP_RETURN_CODE 77)

# Skipped until scripts/install-cocotb has made the environment.
foreach(case axis corundum opennic reloadable)
  add_test(NAME shell.cocotb.${case} COMMAND "${WEFT_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/shell/run_cocotb.py"
           $<TARGET_FILE:weft> "${PROJECT_BINARY_DIR}/venv" ${case})
  set_tests_properties(shell.cocotb.${case} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
endforeach()

# Sources of other projects in this tree, named here so that scripts/tidy finds how to compile them.
file(GLOB outside_sources CONFIGURE_DEPENDS ../fuzz/*.cpp release/*/*.cpp ../examples/cmake/use_library.cpp)
add_library(weft_outside OBJECT EXCLUDE_FROM_ALL ${outside_sources})
set_source_files_properties(release/0.1.0/program.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(weft_outside PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(weft_outside PRIVATE weft_library weft_warnings)
