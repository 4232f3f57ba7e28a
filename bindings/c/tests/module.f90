! Every procedure of the Fortran module. Expected values are from the IAPWS-IF97 release (tables 5,
! 15, 18, 35 and 36). With an argument, it ends with a refusal that has no `stat`.
program module_test
  use, intrinsic :: iso_fortran_env, only: real64
  use fluid_eos
  implicit none

  type(fluid_eos_model) :: steam
  type(fluid_eos_state) :: state
  character(len=200) :: errmsg
  integer :: stat

  call fluid_eos_open("steam   ", steam)
  call names()
  call states()
  call arrays()
  call batches()
  call tables()
  call uncertainties()
  if (command_argument_count() > 0) then
    call fluid_eos_solve(steam, FLUID_EOS_P, 1.0e5_real64, FLUID_EOS_T, 5000.0_real64, state)
  end if
  call fluid_eos_close(steam)
  call fluid_eos_prepare(steam, stat)
  call expect(stat == FLUID_EOS_BAD_ARGUMENT, "a closed model is refused")

contains

  subroutine expect(holds, claim)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: claim
    if (holds) return
    print "(2a)", "this does not hold: ", claim
    error stop 2
  end subroutine expect

  elemental logical function near(value, right)
    real(real64), intent(in) :: value, right
    near = abs(value/right - 1) < 1.0e-8_real64
  end function near

  subroutine names()
    type(fluid_eos_model) :: model
    character(len=:), allocatable :: text
    real(real64) :: t
    integer :: unit

    call fluid_eos_version(text)
    call expect(len(text) >= 5 .and. verify(text, "0123456789.") == 0, "version")
    call fluid_eos_constant(steam, FLUID_EOS_T_CRITICAL, t)
    call expect(near(t, 647.096_real64), "constant")
    call fluid_eos_open("sodim", model, stat=stat, errmsg=errmsg)
    call expect(stat == FLUID_EOS_UNKNOWN_NAME .and. index(errmsg, "`sodium`? ") > 0, "misspelled")

    open (newunit=unit, file="module.toml", action="write")
    write (unit, "(a)") "[fluids]", "coolant = 'sodium:jaeri'"
    close (unit)
    errmsg = "kept"
    call fluid_eos_open("coolant", model, config="module.toml ", stat=stat, errmsg=errmsg)
    call fluid_eos_name(model, text)
    call expect(stat == 0 .and. errmsg == "kept" .and. text == "sodium:jaeri", "config")
    call fluid_eos_close(model)
  end subroutine names

  subroutine states()
    type(fluid_eos_saturation) :: point
    character(len=:), allocatable :: text
    real(real64) :: value, h(2), sides(2), results(3, 2)
    integer :: phase

    call fluid_eos_get(state, FLUID_EOS_T, value, stat, errmsg)
    call expect(stat == FLUID_EOS_BAD_ARGUMENT .and. index(errmsg, "not solved") > 0, "unsolved")

    call fluid_eos_cell(steam, FLUID_EOS_P, 3.0e6_real64, FLUID_EOS_T, 300.0_real64, &
                        [FLUID_EOS_V, FLUID_EOS_H], results, state=state)
    call fluid_eos_get(state, fluid_eos_derivative(FLUID_EOS_H, FLUID_EOS_T, FLUID_EOS_P), value)
    call expect(all(near([value, results(3, 2)], 4173.01218_real64)), "cp as a derivative")
    call fluid_eos_warnings(state, text)
    call expect(len(text) == 0, "no warnings")
    call fluid_eos_solve(steam, FLUID_EOS_P, 1.0e6_real64, FLUID_EOS_T, 1500.0_real64, state)
    call fluid_eos_warnings(state, text, property=FLUID_EOS_MU)
    call expect(len(text) > 0, "an extrapolated viscosity")

    call fluid_eos_solve(steam, FLUID_EOS_P, 1.0e6_real64, FLUID_EOS_T, 450.0_real64, state, &
                         phase=FLUID_EOS_VAPOR)
    call fluid_eos_get(state, FLUID_EOS_H, value)
    call fluid_eos_phase(state, phase)
    call fluid_eos_warnings(state, text)
    call expect(near(value, 2768811.15_real64) .and. phase == FLUID_EOS_VAPOR, "metastable")
    call expect(index(text, "metastable") == 1, "warning")

    call fluid_eos_solve(steam, FLUID_EOS_H, 2.7e6_real64, FLUID_EOS_X, 1.0_real64, state, root=2)
    call fluid_eos_get(state, FLUID_EOS_T, value)
    call expect(value > 550, "root")

    call fluid_eos_saturate(steam, FLUID_EOS_T, 500.0_real64, point)
    call fluid_eos_get([point%liquid, point%vapor], FLUID_EOS_H, h)
    call fluid_eos_solve(steam, FLUID_EOS_T, point%t, FLUID_EOS_X, 0.5_real64, state)
    call fluid_eos_get(state, [fluid_eos_of_liquid(FLUID_EOS_H), fluid_eos_of_vapor(FLUID_EOS_H)], &
                       sides)
    call expect(near(point%p, 2.63889776e6_real64) .and. all(near(sides, h)), "saturation")
  end subroutine states

  subroutine arrays()
    type(fluid_eos_state) :: grid(2, 1, 2)
    real(real64) :: t(2, 1, 2), h(2, 1, 2)
    integer :: status(2, 1, 2)

    t = reshape([300, 500, 5000, 300], shape(t))
    h = 0
    call fluid_eos_solve(steam, FLUID_EOS_P, 3.0e6_real64, FLUID_EOS_T, t, grid, stat=status)
    call expect(count(status /= 0) == 1 .and. status(1, 1, 2) == FLUID_EOS_OUT_OF_RANGE, "stats")
    call fluid_eos_get(grid, FLUID_EOS_H, h, status)
    call expect(all(near(h(:, 1, 1), [115331.273_real64, 975542.239_real64])), "rank 3")
  end subroutine arrays

  subroutine batches()
    real(real64) :: p(4, 2), t(4, 2), values(2, 2, 2), h(4, 2)
    integer :: status(2, 2), phases(2, 2)
    logical :: warned(2, 2)

    p = 3500
    p(:, 1) = 3.0e6_real64
    t = 700
    t(1, 1) = 300
    t(3, 1) = 500
    call fluid_eos_batch(steam, 4, FLUID_EOS_P, p(::2, :), FLUID_EOS_T, t(::2, :), &
                         [FLUID_EOS_T, FLUID_EOS_H], values, phases=phases, warned=warned)
    call expect(all(near(values(:, :, 1), t(::2, :))), "strided inputs")
    call expect(all(near(values(2, :, 2), [975542.239_real64, 3335683.75_real64])), "two outputs")
    call expect(all(phases(1, :) == [FLUID_EOS_LIQUID, FLUID_EOS_VAPOR]), "phases")
    call expect(.not. any(warned), "no warnings in a batch")

    t(3, 1) = 5000
    h = 0
    call fluid_eos_batch(steam, 4, FLUID_EOS_P, p(::2, :), FLUID_EOS_T, t(::2, :), [FLUID_EOS_H], &
                         h(::2, :), status=status)
    call expect(count(status /= 0) == 1 .and. status(2, 1) == FLUID_EOS_OUT_OF_RANGE, "statuses")
    call expect(near(h(3, 2), 3335683.75_real64) .and. count(h > 0) == 3, "strided output")
    call fluid_eos_batch(steam, size(p), FLUID_EOS_P, p, FLUID_EOS_T, t, [FLUID_EOS_H], h, &
                         stat=stat, errmsg=errmsg)
    call expect(stat == FLUID_EOS_INCOMPLETE .and. index(errmsg, "point 3: T = 5000") == 1, "point")
    call fluid_eos_batch(steam, 0, FLUID_EOS_P, p, FLUID_EOS_T, t, [FLUID_EOS_H], h, phases=phases)
  end subroutine batches

  ! From the figures of the IF97 release and of Advisory Note 1.
  subroutine uncertainties()
    character(len=:), allocatable :: text
    real(real64) :: v(2), latent

    call fluid_eos_solve(steam, FLUID_EOS_P, 1.0e6_real64, FLUID_EOS_T, 700.0_real64, state)
    call fluid_eos_get(state, [FLUID_EOS_V, fluid_eos_uncertainty(FLUID_EOS_V)], v)
    call expect(near(v(2), 0.001_real64*v(1)), "uncertainty")
    call fluid_eos_line_get(steam, FLUID_EOS_T, 500.0_real64, FLUID_EOS_UNCERTAINTY_L, latent)
    call expect(near(latent, 500.0_real64), "uncertainty of the latent heat")
    call fluid_eos_line_get(steam, FLUID_EOS_T, 646.5_real64, FLUID_EOS_UNCERTAINTY_L, latent, text)
    call expect(near(latent, 25.0e3_real64) .and. index(text, "at most") > 0, "a bound")
  end subroutine uncertainties

  subroutine tables()
    type(fluid_eos_model) :: table
    real(real64) :: t

    call fluid_eos_open("sodium+table", table)
    call fluid_eos_prepare(table)
    call fluid_eos_solve(table, FLUID_EOS_P, 202650.0_real64, FLUID_EOS_H, 5149764.0_real64, state)
    call fluid_eos_get(state, FLUID_EOS_T, t)
    call expect(abs(t - 1242.91_real64) < 0.006_real64, "table")
    call fluid_eos_close(table)
  end subroutine tables

end program module_test
