cmake_minimum_required(VERSION 3.18)
project(parasol LANGUAGES CXX)

set(PARASOL_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
option(PARASOL_PRECOMPILE "Precompile the standard headers, which hides a missing #include" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

# No -march: vector_paths.cpp picks its instructions at run time, so a wheel runs on any x86-64.
file(GLOB_RECURSE kernel_sources CONFIGURE_DEPENDS parasol_cli/kernel/*.cpp)
nanobind_add_module(_native NOMINSIZE ${kernel_sources})
target_include_directories(_native PRIVATE parasol_cli/kernel)
target_link_libraries(_native PRIVATE Threads::Threads)
# GCC 12 reports uninitialized values inside its own AVX-512 headers.
target_compile_options(_native PRIVATE -Wall -Wextra
  $<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized -Wno-maybe-uninitialized>)

# Parsing these again for every file would take about half of the build's time.
if(PARASOL_PRECOMPILE)
  target_precompile_headers(_native PRIVATE
    <algorithm> <array> <atomic> <bit> <charconv> <chrono> <cmath> <functional> <memory> <mutex>
    <numeric> <optional> <span> <stdexcept> <string> <thread> <unordered_map> <vector>)
endif()

if(PARASOL_SANITIZE)
  target_compile_options(_native PRIVATE -fsanitize=${PARASOL_SANITIZE} -fno-sanitize-recover=all)
  target_compile_definitions(_native PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(_native PRIVATE -fsanitize=${PARASOL_SANITIZE})
endif()

install(TARGETS _native LIBRARY DESTINATION parasol_cli/kernel)

# pip unpacks a wheel's data folder into the prefix, beside bin/.
set(share ${SKBUILD_DATA_DIR}/share)
install(DIRECTORY man/ DESTINATION ${share}/man/man1 FILES_MATCHING PATTERN "*.1")
install(DIRECTORY man/ DESTINATION ${share}/man/man5 FILES_MATCHING PATTERN "*.5")
install(FILES completions/parasol.bash DESTINATION ${share}/bash-completion/completions RENAME parasol)
install(FILES completions/_parasol DESTINATION ${share}/zsh/site-functions)
install(FILES completions/parasol.fish DESTINATION ${share}/fish/vendor_completions.d)
