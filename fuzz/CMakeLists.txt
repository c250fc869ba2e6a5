# A project of its own, since it needs Clang and instruments all of Weft. fuzz/run builds and runs it.
cmake_minimum_required(VERSION 3.25)
project(WeftFuzz LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
# The depth of the stack would count as coverage, and it differs from run to run.
add_compile_options(${sanitizers} -fsanitize=fuzzer-no-link -fno-sanitize-coverage=stack-depth)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_subdirectory(.. weft EXCLUDE_FROM_ALL)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(weft_fuzz ${sources} ../tests/common/netlist_interpreter.cpp)
target_include_directories(weft_fuzz PRIVATE ../tests)
target_link_libraries(weft_fuzz PRIVATE weft_flow weft_warnings)
target_link_options(weft_fuzz PRIVATE ${sanitizers} -fsanitize=fuzzer)
