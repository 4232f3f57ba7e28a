# Builds fluid_eos with Cargo, and installs it for C, C++ and Fortran.
cmake_minimum_required(VERSION 3.16)

file(STRINGS ../../Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(fluid_eos VERSION ${version} LANGUAGES C)

find_program(CARGO cargo HINTS "$ENV{HOME}/.cargo/bin")
if(NOT CARGO)
  message(FATAL_ERROR "Building fluid_eos needs Rust's cargo: see https://rustup.rs")
endif()
set(FLUID_EOS_PROFILE release CACHE STRING "Cargo's profile: release, dist or dev")
set(FLUID_EOS_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")
string(REGEX REPLACE "^dev$" debug folder "${FLUID_EOS_PROFILE}")
set(built "${FLUID_EOS_TARGET_DIR}/${folder}")

# The interface only grows, so the SONAME stays at 0.
if(APPLE)
  set(shared libfluid_eos.dylib)
  set(soname libfluid_eos.0.dylib)
  set(name_it "-Wl,-install_name,@rpath/${soname}")
  set(system_libraries -liconv -lm)
elseif(UNIX)
  set(shared libfluid_eos.so)
  set(soname libfluid_eos.so.0)
  set(name_it "-Wl,-soname,${soname}")
  set(system_libraries -lutil -lrt -lpthread -lm -ldl)
else()
  message(FATAL_ERROR "This file builds fluid_eos for Linux and macOS. On Windows, run\n"
                      "cargo rustc -p fluid-c --release --crate-type cdylib,staticlib")
endif()

add_custom_target(fluid_eos ALL
  COMMAND "${CARGO}" rustc --package fluid-c --lib --locked --profile "${FLUID_EOS_PROFILE}"
          --target-dir "${FLUID_EOS_TARGET_DIR}" --crate-type cdylib,staticlib
          -- -C "link-arg=${name_it}"
  COMMAND "${CMAKE_COMMAND}" -E create_symlink "${soname}" "${PROJECT_BINARY_DIR}/${shared}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(fluid_eos-config-version.cmake COMPATIBILITY AnyNewerVersion)
configure_file(cmake/fluid_eos-config.cmake.in fluid_eos-config.cmake @ONLY)
list(JOIN system_libraries " " system_flags)
configure_file(cmake/fluid_eos.pc.in fluid_eos.pc @ONLY)

install(FILES include/fluid_eos.h include/fluid_eos.f90 DESTINATION include)
install(PROGRAMS "${built}/${shared}" DESTINATION lib RENAME "${soname}")
install(FILES "${PROJECT_BINARY_DIR}/${shared}" "${built}/libfluid_eos.a" DESTINATION lib)
install(FILES "${PROJECT_BINARY_DIR}/fluid_eos.pc" DESTINATION lib/pkgconfig)
install(FILES "${PROJECT_BINARY_DIR}/fluid_eos-config.cmake"
              "${PROJECT_BINARY_DIR}/fluid_eos-config-version.cmake"
        DESTINATION lib/cmake/fluid_eos)
