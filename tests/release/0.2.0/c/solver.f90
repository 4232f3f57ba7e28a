program solver
  use fluid_eos
  type(fluid_eos_model) :: sodium
  double precision :: cell(3, 2), p(10, 20), h(10, 20), values(10, 20, 2)
  integer :: status(10, 20)
  call fluid_eos_open("sodium", sodium)
  p = 202650
  h = 5149764

  ! cell(:, 1) is T, dT/dp at constant h, and dT/dh at constant p. cell(:, 2) is the same for rho.
  call fluid_eos_cell(sodium, FLUID_EOS_P, p(1, 1), FLUID_EOS_H, h(1, 1), [FLUID_EOS_T, FLUID_EOS_RHO], cell)

  ! values(:, :, 1) is T, and values(:, :, 2) is rho.
  call fluid_eos_batch(sodium, size(p), FLUID_EOS_P, p, FLUID_EOS_H, h, [FLUID_EOS_T, FLUID_EOS_RHO], values, &
                       status=status)
  if (all(status == 0)) print "(f7.2, a)", values(10, 20, 1), " K"
end program solver
