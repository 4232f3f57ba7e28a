! A sodium channel whose power is raised in steps until it boils.
!
! The flow is steady, upward and homogeneous. Each cell's enthalpy follows from the heat below it,
! and its pressure from the weight, friction and acceleration of the flow above it.
program channel
  use, intrinsic :: iso_fortran_env, only: real64
  use fluid_eos, only: FLUID_EOS_H, FLUID_EOS_P, FLUID_EOS_S, FLUID_EOS_T, FLUID_EOS_V, &
                       FLUID_EOS_VOID, FLUID_EOS_XE, fluid_eos_cell, fluid_eos_close, &
                       fluid_eos_get, fluid_eos_model, fluid_eos_open, fluid_eos_solve, &
                       fluid_eos_state
  implicit none

  integer, parameter :: n = 200
  real(real64), parameter :: pi = acos(-1.0_real64), gravity = 9.80665_real64
  real(real64), parameter :: length = 1, diameter = 8.0e-3_real64, friction = 0.02_real64
  real(real64), parameter :: flux = 300, flow = flux*pi*diameter**2/4  ! kg/(m2 s) and kg/s
  real(real64), parameter :: inlet_t = 673.15_real64, outlet_p = 1.5e5_real64

  type(fluid_eos_model) :: sodium
  type(fluid_eos_state) :: states(0:n)
  real(real64) :: p(0:n), power, xe, t, void
  integer :: step

  call fluid_eos_open("sodium", sodium)
  p = outlet_p
  print "(a)", "  power/W   inlet p/Pa  outlet T/K  outlet xe"
  do step = 1, 20
    power = 2000*step
    call balance_pressures()
    call check_energy()
    call fluid_eos_get(states(n), FLUID_EOS_T, t)
    call fluid_eos_get(states(n), FLUID_EOS_XE, xe)
    print "(f9.0, f13.3, f12.5, f11.6)", power, p(0), t, xe
    if (xe > 0) exit
  end do
  call fluid_eos_get(states(n), FLUID_EOS_VOID, void)
  print "(a, f6.4)", "The channel boils, and its outlet has a void fraction of ", void
  call fluid_eos_close(sodium)

contains

  ! Solves the cells in parallel and takes a Newton step in each pressure, until none moves.
  subroutine balance_pressures()
    real(real64) :: v(3, 0:n)  ! v, dv/dp at constant h, and dv/dh at constant p
    real(real64) :: inlet_h, h, mean, above, change(0:n)
    integer :: i, iteration

    do iteration = 1, 200
      call fluid_eos_solve(sodium, FLUID_EOS_P, p(0), FLUID_EOS_T, inlet_t, states(0))
      call fluid_eos_get(states(0), FLUID_EOS_H, inlet_h)
      !$omp parallel do private(h)
      do i = 0, n
        h = inlet_h + power/flow*(1 - cos(pi*i/n))/2
        call fluid_eos_cell(sodium, FLUID_EOS_P, p(i), FLUID_EOS_H, h, [FLUID_EOS_V], v(:, i), &
                            state=states(i))
      end do
      !$omp end parallel do

      above = outlet_p + flux**2*v(1, n)
      change(n) = 0
      do i = n - 1, 0, -1
        mean = (v(1, i) + v(1, i + 1))/2
        above = above + (gravity/mean + friction*flux**2*mean/(2*diameter))*length/n
        change(i) = (above - p(i) - flux**2*v(1, i))/(1 + flux**2*v(2, i))
      end do
      if (maxval(abs(change)) < 1.0e-5_real64) return
      p = p + change
    end do
    error stop "the pressures do not converge"
  end subroutine balance_pressures

  ! The heat that the states have taken up is the sum of T ds + v dp, which uses no enthalpy.
  subroutine check_energy()
    real(real64) :: temperature(0:n), s(0:n), v(0:n), heat

    call fluid_eos_get(states, FLUID_EOS_T, temperature)
    call fluid_eos_get(states, FLUID_EOS_S, s)
    call fluid_eos_get(states, FLUID_EOS_V, v)
    heat = flow*sum((temperature(1:) + temperature(:n - 1))*(s(1:) - s(:n - 1)) &
                    + (v(1:) + v(:n - 1))*(p(1:) - p(:n - 1)))/2
    if (abs(heat/power - 1) > 1.0e-5_real64) error stop "energy is not conserved"
  end subroutine check_energy

end program channel
