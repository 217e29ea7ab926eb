# For FetchContent and add_subdirectory: builds setpm with Cargo, and defines the targets of the
# installed package, setpm::setpm (shared) and setpm::static.

cmake_minimum_required(VERSION 3.18)

file(STRINGS include/setpm.h version REGEX "^#define SETPM_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(setpm VERSION ${version} LANGUAGES C)

find_program(SETPM_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" REQUIRED)
get_filename_component(cargo_folder "${SETPM_CARGO}" DIRECTORY)
find_program(SETPM_RUSTC rustc HINTS "${cargo_folder}" REQUIRED)
set(SETPM_RUST_TARGET "" CACHE STRING "The Rust target to build for, if not the host")
set(SETPM_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")
if(CMAKE_CROSSCOMPILING AND NOT SETPM_RUST_TARGET)
  message(FATAL_ERROR "To cross-compile setpm, set SETPM_RUST_TARGET.")
endif()

# A flag such as -m32 changes the target without counting as cross-compiling.
if(SETPM_RUST_TARGET)
  set(target_option --target "${SETPM_RUST_TARGET}")
else()
  set(target_option "")
endif()
execute_process(COMMAND "${SETPM_RUSTC}" --print cfg ${target_option} OUTPUT_VARIABLE rust_cfg)
math(EXPR pointer_bits "8 * ${CMAKE_SIZEOF_VOID_P}")
if(NOT rust_cfg MATCHES "target_pointer_width=.${pointer_bits}")
  message(FATAL_ERROR "This project is ${pointer_bits}-bit. Set SETPM_RUST_TARGET to match it.")
endif()

add_library(setpm::setpm SHARED IMPORTED GLOBAL)
add_library(setpm::static STATIC IMPORTED GLOBAL)

# Each sets build_command, its outputs, and where the two targets' files are.
if(WIN32)
  include(packaging/cmake/windows.cmake)
else()
  include(packaging/cmake/unix.cmake)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.rs)
add_custom_command(
  OUTPUT ${outputs}
  COMMAND ${build_command}
  DEPENDS Cargo.toml Cargo.lock build.rs ${sources}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building setpm with Cargo"
  USES_TERMINAL VERBATIM)
add_custom_target(setpm_libraries ALL DEPENDS ${outputs})

foreach(target setpm::setpm setpm::static)
  add_dependencies(${target} setpm_libraries)
  target_include_directories(${target} INTERFACE "${PROJECT_SOURCE_DIR}/include")
endforeach()
