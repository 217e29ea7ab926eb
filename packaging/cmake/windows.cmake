# Uses the libraries as Cargo leaves them: Windows has no SONAME, and may have no shell.

set(build_command "${CMAKE_COMMAND}" -E env "RUSTC=${SETPM_RUSTC}"
  "${SETPM_CARGO}" rustc --locked --release -p setpm --lib --crate-type cdylib,staticlib ${target_option}
  --target-dir "${SETPM_CARGO_TARGET_DIR}")
set(lib "${SETPM_CARGO_TARGET_DIR}/release")
if(SETPM_RUST_TARGET)
  set(lib "${SETPM_CARGO_TARGET_DIR}/${SETPM_RUST_TARGET}/release")
endif()

if(MINGW)
  set(import_library "${lib}/libsetpm.dll.a")
  set(static "${lib}/libsetpm.a")
else()
  set(import_library "${lib}/setpm.dll.lib")
  set(static "${lib}/setpm.lib")
endif()
set(outputs "${lib}/setpm.dll" "${import_library}" "${static}")

set_target_properties(setpm::setpm PROPERTIES
  IMPORTED_LOCATION "${lib}/setpm.dll"
  IMPORTED_IMPLIB "${import_library}")
set_target_properties(setpm::static PROPERTIES
  IMPORTED_LOCATION "${static}"
  INTERFACE_LINK_LIBRARIES "advapi32;bcrypt;dbghelp;kernel32;ntdll;userenv;ws2_32")
