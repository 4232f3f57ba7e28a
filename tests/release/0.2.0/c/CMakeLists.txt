cmake_minimum_required(VERSION 3.16)
project(first C Fortran)
find_package(fluid_eos 0.2 REQUIRED)

add_executable(first_c first.c)
target_link_libraries(first_c fluid_eos::fluid_eos)

add_executable(first_fortran first.f90 ${fluid_eos_FORTRAN_SOURCE})
target_link_libraries(first_fortran fluid_eos::static)
