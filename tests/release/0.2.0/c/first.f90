program first
  use fluid_eos
  type(fluid_eos_model) :: sodium
  type(fluid_eos_state) :: state
  double precision :: t
  call fluid_eos_open("sodium", sodium)
  call fluid_eos_solve(sodium, FLUID_EOS_P, 2*101325d0, FLUID_EOS_H, 1230*4186.8d0, state)
  call fluid_eos_get(state, FLUID_EOS_T, t)
  print "(f7.2, a)", t, " K"
end program first
