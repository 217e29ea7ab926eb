# Builds the same libraries as `make install`.

set(lib "${PROJECT_BINARY_DIR}/built/lib")
set(environment "${CMAKE_COMMAND}" -E env
  "CARGO=${SETPM_CARGO}" "RUSTC=${SETPM_RUSTC}" "RUST_TARGET=${SETPM_RUST_TARGET}"
  "CARGO_TARGET_DIR=${SETPM_CARGO_TARGET_DIR}"
  "AR=${CMAKE_AR}" "LD=${CMAKE_LINKER}" "OBJCOPY=${CMAKE_OBJCOPY}")
set(build_command ${environment}
  "${PROJECT_SOURCE_DIR}/packaging/build-libraries" "${PROJECT_BINARY_DIR}/built")

if(APPLE)
  set(shared "${lib}/libsetpm.${PROJECT_VERSION}.dylib")
  set(soname "@rpath/libsetpm.${PROJECT_VERSION_MAJOR}.dylib")
else()
  set(shared "${lib}/libsetpm.so.${PROJECT_VERSION}")
  set(soname "libsetpm.so.${PROJECT_VERSION_MAJOR}")
endif()
set(outputs "${shared}" "${lib}/libsetpm.a")

execute_process(
  COMMAND ${environment} "${PROJECT_SOURCE_DIR}/packaging/system-libraries" ${SETPM_RUST_TARGET}
  OUTPUT_VARIABLE system_libraries
  RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "${SETPM_RUSTC} cannot build a static library for this target.")
endif()
separate_arguments(system_libraries UNIX_COMMAND "${system_libraries}")

set_target_properties(setpm::setpm PROPERTIES
  IMPORTED_LOCATION "${shared}"
  IMPORTED_SONAME "${soname}")
set_target_properties(setpm::static PROPERTIES
  IMPORTED_LOCATION "${lib}/libsetpm.a"
  INTERFACE_LINK_LIBRARIES "${system_libraries}")
