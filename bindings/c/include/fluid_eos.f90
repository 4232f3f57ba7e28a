! fluid_eos: thermodynamic properties of steam and sodium, for Fortran 2008.
!
! Compile this file with your program's flags, OpenMP's included, and link the library fluid_eos.
! The names are those of fluid_eos.h, which explains each. Numbers are in base SI units.
!
! `stat` and `errmsg` work as they do in `allocate`. With `stat`, a refusal sets it to a status that
! is not 0 and puts its message in `errmsg`. Without it, a refusal stops the program with a message.
module fluid_eos
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_f_pointer, c_int, c_int64_t, c_loc, &
                                         c_null_char, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  private

  public :: fluid_eos_version, fluid_eos_open, fluid_eos_close, fluid_eos_prepare, fluid_eos_name
  public :: fluid_eos_constant, fluid_eos_solve, fluid_eos_get, fluid_eos_phase, fluid_eos_warnings
  public :: fluid_eos_saturate, fluid_eos_line_get, fluid_eos_cell, fluid_eos_batch
  public :: fluid_eos_of_liquid, fluid_eos_of_vapor, fluid_eos_derivative, fluid_eos_uncertainty

  ! Statuses
  integer, parameter, public :: FLUID_EOS_OK = 0
  integer, parameter, public :: FLUID_EOS_BAD_ARGUMENT = 1
  integer, parameter, public :: FLUID_EOS_INVALID_INPUT = 2
  integer, parameter, public :: FLUID_EOS_OUT_OF_RANGE = 3
  integer, parameter, public :: FLUID_EOS_AMBIGUOUS = 4
  integer, parameter, public :: FLUID_EOS_UNDEFINED = 5
  integer, parameter, public :: FLUID_EOS_UNSUPPORTED = 6
  integer, parameter, public :: FLUID_EOS_UNKNOWN_NAME = 7
  integer, parameter, public :: FLUID_EOS_BAD_CONFIG = 8
  integer, parameter, public :: FLUID_EOS_INCOMPLETE = 9
  integer, parameter, public :: FLUID_EOS_FAILED = 10

  ! Properties
  integer, parameter, public :: FLUID_EOS_P = 1
  integer, parameter, public :: FLUID_EOS_T = 2
  integer, parameter, public :: FLUID_EOS_V = 3
  integer, parameter, public :: FLUID_EOS_RHO = 4
  integer, parameter, public :: FLUID_EOS_H = 5
  integer, parameter, public :: FLUID_EOS_S = 6
  integer, parameter, public :: FLUID_EOS_U = 7
  integer, parameter, public :: FLUID_EOS_X = 8
  integer, parameter, public :: FLUID_EOS_XE = 9
  integer, parameter, public :: FLUID_EOS_SUPERHEAT = 10
  integer, parameter, public :: FLUID_EOS_SUBCOOLING = 11
  integer, parameter, public :: FLUID_EOS_G = 12
  integer, parameter, public :: FLUID_EOS_CP = 13
  integer, parameter, public :: FLUID_EOS_CV = 14
  integer, parameter, public :: FLUID_EOS_W = 15
  integer, parameter, public :: FLUID_EOS_Z = 16
  integer, parameter, public :: FLUID_EOS_MU = 17
  integer, parameter, public :: FLUID_EOS_K = 18
  integer, parameter, public :: FLUID_EOS_PR = 19
  integer, parameter, public :: FLUID_EOS_SIGMA = 20
  integer, parameter, public :: FLUID_EOS_ALPHA = 21
  integer, parameter, public :: FLUID_EOS_KAPPA_T = 22
  integer, parameter, public :: FLUID_EOS_KAPPA = 23
  integer, parameter, public :: FLUID_EOS_MU_JT = 24
  integer, parameter, public :: FLUID_EOS_VOID = 25
  integer, parameter, public :: FLUID_EOS_NU = 26
  integer, parameter, public :: FLUID_EOS_DIFFUSIVITY = 27
  integer, parameter, public :: FLUID_EOS_FUGACITY = 28
  integer, parameter, public :: FLUID_EOS_EXERGY = 29
  integer, parameter, public :: FLUID_EOS_EXTENDED = 30

  ! The model's own uncertainty of the latent heat
  integer, parameter, public :: FLUID_EOS_UNCERTAINTY_L = 2303

  ! Phases
  integer, parameter, public :: FLUID_EOS_ANY_PHASE = 0
  integer, parameter, public :: FLUID_EOS_LIQUID = 1
  integer, parameter, public :: FLUID_EOS_VAPOR = 2
  integer, parameter, public :: FLUID_EOS_TWO_PHASE = 3
  integer, parameter, public :: FLUID_EOS_SUPERCRITICAL = 4

  ! Constants of a model
  integer, parameter, public :: FLUID_EOS_MOLAR_MASS = 1001
  integer, parameter, public :: FLUID_EOS_GAS_CONSTANT = 1002
  integer, parameter, public :: FLUID_EOS_T_MIN = 1003
  integer, parameter, public :: FLUID_EOS_T_MAX = 1004
  integer, parameter, public :: FLUID_EOS_P_MIN = 1005
  integer, parameter, public :: FLUID_EOS_P_MAX = 1006
  integer, parameter, public :: FLUID_EOS_T_CRITICAL = 1007
  integer, parameter, public :: FLUID_EOS_P_CRITICAL = 1008
  integer, parameter, public :: FLUID_EOS_RHO_CRITICAL = 1009
  integer, parameter, public :: FLUID_EOS_T_SATURATION_MIN = 1010
  integer, parameter, public :: FLUID_EOS_T_SATURATION_MAX = 1011

  ! One model of one fluid. Any number of threads may share it.
  type, public :: fluid_eos_model
    private
    type(c_ptr) :: handle = c_null_ptr
  end type fluid_eos_model

  ! A solved state. Copy it freely; it needs no freeing. It is valid only in the process that solved
  ! it, so send or store its inputs instead.
  type, bind(c), public :: fluid_eos_state
    integer(c_int64_t), private :: opaque(128) = 0
  end type fluid_eos_state

  ! A point of the saturation line.
  type, bind(c), public :: fluid_eos_saturation
    real(c_double) :: p = 0, t = 0, dp_dt = 0
    integer(c_int64_t), private :: reserved(13) = 0
    type(fluid_eos_state) :: liquid, vapor
  end type fluid_eos_saturation

  type, bind(c) :: report
    character(kind=c_char) :: message(1024)
    integer(c_size_t) :: point
    integer(c_int) :: status
    integer(c_int64_t) :: reserved(14)
  end type report

  interface
    integer(c_int) function c_version(version, error) bind(c, name="fluid_eos_version")
      import :: c_int, c_ptr, report
      implicit none
      type(c_ptr), intent(out) :: version
      type(report), intent(inout) :: error
    end function c_version

    integer(c_int) function c_open(name, model, error) bind(c, name="fluid_eos_open")
      import :: c_char, c_int, c_ptr, report
      implicit none
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), intent(out) :: model
      type(report), intent(inout) :: error
    end function c_open

    integer(c_int) function c_open_config(path, name, model, error) &
      bind(c, name="fluid_eos_open_config")
      import :: c_char, c_int, c_ptr, report
      implicit none
      character(kind=c_char), intent(in) :: path(*), name(*)
      type(c_ptr), intent(out) :: model
      type(report), intent(inout) :: error
    end function c_open_config

    integer(c_int) function c_close(model) bind(c, name="fluid_eos_close")
      import :: c_int, c_ptr
      implicit none
      type(c_ptr), value, intent(in) :: model
    end function c_close

    integer(c_int) function c_prepare(model, error) bind(c, name="fluid_eos_prepare")
      import :: c_int, c_ptr, report
      implicit none
      type(c_ptr), value, intent(in) :: model
      type(report), intent(inout) :: error
    end function c_prepare

    integer(c_int) function c_name(model, name, error) bind(c, name="fluid_eos_name")
      import :: c_int, c_ptr, report
      implicit none
      type(c_ptr), value, intent(in) :: model
      type(c_ptr), intent(out) :: name
      type(report), intent(inout) :: error
    end function c_name

    integer(c_int) function c_constant(model, constant, value, error) &
      bind(c, name="fluid_eos_constant")
      import :: c_double, c_int, c_ptr, report
      implicit none
      type(c_ptr), value, intent(in) :: model
      integer(c_int), value, intent(in) :: constant
      real(c_double), intent(inout) :: value
      type(report), intent(inout) :: error
    end function c_constant

    integer(c_int) function c_solve_with(model, a, a_value, b, b_value, phase, root, state, error) &
      bind(c, name="fluid_eos_solve_with")
      import :: c_double, c_int, c_ptr, fluid_eos_state, report
      implicit none
      type(c_ptr), value, intent(in) :: model
      integer(c_int), value, intent(in) :: a, b, phase, root
      real(c_double), value, intent(in) :: a_value, b_value
      type(fluid_eos_state), intent(inout) :: state
      type(report), intent(inout) :: error
    end function c_solve_with

    integer(c_int) function c_get(state, property, value, error) bind(c, name="fluid_eos_get")
      import :: c_double, c_int, fluid_eos_state, report
      implicit none
      type(fluid_eos_state), intent(in) :: state
      integer(c_int), value, intent(in) :: property
      real(c_double), intent(inout) :: value
      type(report), intent(inout) :: error
    end function c_get

    integer(c_int) function c_phase(state, phase, error) bind(c, name="fluid_eos_phase")
      import :: c_int, fluid_eos_state, report
      implicit none
      type(fluid_eos_state), intent(in) :: state
      integer(c_int), intent(inout) :: phase
      type(report), intent(inout) :: error
    end function c_phase

    integer(c_int) function c_warnings(state, property, count, text, size, error) &
      bind(c, name="fluid_eos_warnings")
      import :: c_char, c_int, c_size_t, fluid_eos_state, report
      implicit none
      type(fluid_eos_state), intent(in) :: state
      integer(c_int), value, intent(in) :: property
      integer(c_int), intent(out) :: count
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_size_t), value, intent(in) :: size
      type(report), intent(inout) :: error
    end function c_warnings

    integer(c_int) function c_saturate(model, input, value, saturation, error) &
      bind(c, name="fluid_eos_saturate")
      import :: c_double, c_int, c_ptr, fluid_eos_saturation, report
      implicit none
      type(c_ptr), value, intent(in) :: model
      integer(c_int), value, intent(in) :: input
      real(c_double), value, intent(in) :: value
      type(fluid_eos_saturation), intent(inout) :: saturation
      type(report), intent(inout) :: error
    end function c_saturate

    integer(c_int) function c_line_get(model, input, value, property, result, warnings, size, &
                                       error) bind(c, name="fluid_eos_line_get")
      import :: c_char, c_double, c_int, c_ptr, c_size_t, report
      implicit none
      type(c_ptr), value, intent(in) :: model
      integer(c_int), value, intent(in) :: input, property
      real(c_double), value, intent(in) :: value
      real(c_double), intent(inout) :: result
      character(kind=c_char), intent(inout) :: warnings(*)
      integer(c_size_t), value, intent(in) :: size
      type(report), intent(inout) :: error
    end function c_line_get

    integer(c_int) function c_cell(model, a, a_value, b, b_value, phase, count, properties, &
                                   results, state, error) bind(c, name="fluid_eos_cell")
      import :: c_double, c_int, c_ptr, c_size_t, report
      implicit none
      type(c_ptr), value, intent(in) :: model, state
      integer(c_int), value, intent(in) :: a, b, phase
      real(c_double), value, intent(in) :: a_value, b_value
      integer(c_size_t), value, intent(in) :: count
      integer(c_int), intent(in) :: properties(count)
      real(c_double), intent(inout) :: results(3, count)
      type(report), intent(inout) :: error
    end function c_cell

    integer(c_int) function c_batch_with(model, n, a, a_values, b, b_values, phase, root, count, &
                                         properties, values, status, phases, warned, error) &
      bind(c, name="fluid_eos_batch_with")
      import :: c_double, c_int, c_ptr, c_size_t, report
      implicit none
      type(c_ptr), value, intent(in) :: model, phases, warned
      integer(c_size_t), value, intent(in) :: n, count
      integer(c_int), value, intent(in) :: a, b, phase, root
      real(c_double), intent(in) :: a_values(n), b_values(n)
      integer(c_int), intent(in) :: properties(count)
      type(c_ptr), intent(in) :: values(count)
      integer(c_int), intent(inout) :: status(n)
      type(report), intent(inout) :: error
    end function c_batch_with
  end interface

contains

  ! Under -fno-automatic or -save, threads share the locals of any procedure that is not recursive.
  ! An elemental procedure may not be recursive, so its locals are in an inner one that is.

  ! A property of the liquid in a wet state.
  elemental integer function fluid_eos_of_liquid(property)
    integer, intent(in) :: property
    fluid_eos_of_liquid = ior(property, 256)
  end function fluid_eos_of_liquid

  ! A property of the vapor in a wet state.
  elemental integer function fluid_eos_of_vapor(property)
    integer, intent(in) :: property
    fluid_eos_of_vapor = ior(property, 512)
  end function fluid_eos_of_vapor

  ! The derivative of a property by one input at constant another.
  elemental integer function fluid_eos_derivative(of, by, at)
    integer, intent(in) :: of, by, at
    fluid_eos_derivative = iany([shiftl(of, 20), shiftl(at, 12), 1024, by])
  end function fluid_eos_derivative

  ! How far the model's own value of a property can be trusted. Read its warnings: a figure may be
  ! only a bound, and those of sodium are our own estimates, not published figures.
  elemental integer function fluid_eos_uncertainty(property)
    integer, intent(in) :: property
    fluid_eos_uncertainty = ior(property, 2048)
  end function fluid_eos_uncertainty

  recursive subroutine fluid_eos_version(version)
    character(len=:), allocatable, intent(out) :: version
    type(c_ptr) :: text
    type(report) :: error
    call conclude(c_version(text, error), error)
    call copy_string(text, version)
  end subroutine fluid_eos_version

  ! Opens a model by name, with the names and settings of the TOML file `config` if one is given.
  recursive subroutine fluid_eos_open(name, model, config, stat, errmsg)
    character(len=*), intent(in) :: name
    type(fluid_eos_model), intent(out) :: model
    character(len=*), intent(in), optional :: config
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(report) :: error
    integer(c_int) :: status
    if (present(config)) then
      status = c_open_config(trim(config)//c_null_char, trim(name)//c_null_char, model%handle, &
                             error)
    else
      status = c_open(trim(name)//c_null_char, model%handle, error)
    end if
    call conclude(status, error, stat, errmsg)
  end subroutine fluid_eos_open

  recursive subroutine fluid_eos_close(model)
    type(fluid_eos_model), intent(inout) :: model
    if (c_close(model%handle) == FLUID_EOS_OK) model%handle = c_null_ptr
  end subroutine fluid_eos_close

  recursive subroutine fluid_eos_prepare(model, stat, errmsg)
    type(fluid_eos_model), intent(in) :: model
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(report) :: error
    call conclude(c_prepare(model%handle, error), error, stat, errmsg)
  end subroutine fluid_eos_prepare

  recursive subroutine fluid_eos_name(model, name, stat, errmsg)
    type(fluid_eos_model), intent(in) :: model
    character(len=:), allocatable, intent(out) :: name
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: text
    type(report) :: error
    integer(c_int) :: status
    name = ""
    status = c_name(model%handle, text, error)
    if (status == FLUID_EOS_OK) call copy_string(text, name)
    call conclude(status, error, stat, errmsg)
  end subroutine fluid_eos_name

  impure elemental subroutine fluid_eos_constant(model, constant, value, stat, errmsg)
    type(fluid_eos_model), intent(in) :: model
    integer, intent(in) :: constant
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call work()
  contains
    recursive subroutine work()
      type(report) :: error
      call conclude(c_constant(model%handle, code(constant), value, error), error, stat, errmsg)
    end subroutine work
  end subroutine fluid_eos_constant

  impure elemental subroutine fluid_eos_solve(model, a, a_value, b, b_value, state, phase, root, &
                                              stat, errmsg)
    type(fluid_eos_model), intent(in) :: model
    integer, intent(in) :: a, b
    real(c_double), intent(in) :: a_value, b_value
    type(fluid_eos_state), intent(inout) :: state
    integer, intent(in), optional :: phase, root
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call work()
  contains
    recursive subroutine work()
      type(report) :: error
      call conclude(c_solve_with(model%handle, code(a), a_value, code(b), b_value, code(phase), &
                                 code(root), state, error), error, stat, errmsg)
    end subroutine work
  end subroutine fluid_eos_solve

  impure elemental subroutine fluid_eos_get(state, property, value, stat, errmsg)
    type(fluid_eos_state), intent(in) :: state
    integer, intent(in) :: property
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call work()
  contains
    recursive subroutine work()
      type(report) :: error
      call conclude(c_get(state, code(property), value, error), error, stat, errmsg)
    end subroutine work
  end subroutine fluid_eos_get

  impure elemental subroutine fluid_eos_phase(state, phase, stat, errmsg)
    type(fluid_eos_state), intent(in) :: state
    integer, intent(out) :: phase
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call work()
  contains
    recursive subroutine work()
      type(report) :: error
      integer(c_int) :: found
      found = FLUID_EOS_ANY_PHASE
      call conclude(c_phase(state, found, error), error, stat, errmsg)
      phase = found
    end subroutine work
  end subroutine fluid_eos_phase

  ! The warnings of a state, and of its `property` if one is given, one a line. Most have none.
  recursive subroutine fluid_eos_warnings(state, text, property, stat, errmsg)
    type(fluid_eos_state), intent(in) :: state
    character(len=:), allocatable, intent(out) :: text
    integer, intent(in), optional :: property
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(kind=c_char) :: buffer(4096)
    type(report) :: error
    integer(c_int) :: count
    buffer(1) = c_null_char
    call conclude(c_warnings(state, code(property), count, buffer, size(buffer, kind=c_size_t), &
                             error), error, stat, errmsg)
    call copy_characters(buffer, text)
  end subroutine fluid_eos_warnings

  impure elemental subroutine fluid_eos_saturate(model, input, value, saturation, stat, errmsg)
    type(fluid_eos_model), intent(in) :: model
    integer, intent(in) :: input
    real(c_double), intent(in) :: value
    type(fluid_eos_saturation), intent(inout) :: saturation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call work()
  contains
    recursive subroutine work()
      type(report) :: error
      call conclude(c_saturate(model%handle, code(input), value, saturation, error), error, &
                    stat, errmsg)
    end subroutine work
  end subroutine fluid_eos_saturate

  ! One property of a point of the saturation line, and its warnings, one a line.
  recursive subroutine fluid_eos_line_get(model, input, value, property, result, warnings, &
                                          stat, errmsg)
    type(fluid_eos_model), intent(in) :: model
    integer, intent(in) :: input, property
    real(c_double), intent(in) :: value
    real(c_double), intent(inout) :: result
    character(len=:), allocatable, intent(out), optional :: warnings
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(kind=c_char) :: buffer(4096)
    type(report) :: error
    buffer(1) = c_null_char
    call conclude(c_line_get(model%handle, code(input), value, code(property), result, buffer, &
                             size(buffer, kind=c_size_t), error), error, stat, errmsg)
    if (present(warnings)) call copy_characters(buffer, warnings)
  end subroutine fluid_eos_line_get

  ! results(1, k) is property k, results(2, k) its derivative by a at constant b, and results(3, k)
  ! its derivative by b at constant a.
  recursive subroutine fluid_eos_cell(model, a, a_value, b, b_value, properties, results, phase, &
                                      state, stat, errmsg)
    type(fluid_eos_model), intent(in) :: model
    integer, intent(in) :: a, b, properties(:)
    real(c_double), intent(in) :: a_value, b_value
    real(c_double), intent(inout) :: results(3, size(properties))
    integer, intent(in), optional :: phase
    type(fluid_eos_state), intent(inout), optional, target :: state
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: slot
    type(report) :: error
    integer(c_int) :: codes(size(properties))
    codes = int(properties, c_int)
    slot = c_null_ptr
    if (present(state)) slot = c_loc(state)
    call conclude(c_cell(model%handle, code(a), a_value, code(b), b_value, code(phase), &
                         size(codes, kind=c_size_t), codes, results, slot, error), error, &
                  stat, errmsg)
  end subroutine fluid_eos_cell

  ! Solves n points with SIMD instructions. The arrays may have any rank: each is taken in array
  ! element order, and `values` holds n numbers for each property.
  !
  ! With `status`, a bad point sets its own status and does not stop the program.
  recursive subroutine fluid_eos_batch(model, n, a, a_values, b, b_values, properties, values, &
                                       phase, root, status, phases, warned, stat, errmsg)
    type(fluid_eos_model), intent(in) :: model
    integer, intent(in) :: n, a, b, properties(:)
    real(c_double), intent(in) :: a_values(n), b_values(n)
    real(c_double), intent(inout), target :: values(n, size(properties))
    integer, intent(in), optional :: phase, root
    integer, intent(out), optional :: status(n), phases(n)
    logical, intent(out), optional :: warned(n)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int), allocatable, target :: c_status(:), c_phases(:), c_warned(:)
    type(c_ptr) :: columns(size(properties)), to_phases, to_warned
    type(report) :: error
    integer(c_int) :: outcome
    integer :: k

    allocate (c_status(n))
    columns = c_null_ptr
    if (n > 0) columns = [(c_loc(values(1, k)), k=1, size(properties))]
    call reserve(present(phases), n, c_phases, to_phases)
    call reserve(present(warned), n, c_warned, to_warned)
    outcome = c_batch_with(model%handle, int(n, c_size_t), code(a), a_values, code(b), b_values, &
                           code(phase), code(root), size(properties, kind=c_size_t), &
                           int(properties, c_int), columns, c_status, to_phases, to_warned, error)

    if (all(outcome /= [FLUID_EOS_OK, FLUID_EOS_INCOMPLETE])) c_status = outcome
    if (present(status)) status = c_status
    if (present(phases)) phases = c_phases(:n)
    if (present(warned)) warned = c_warned(:n) /= 0
    if (outcome == FLUID_EOS_INCOMPLETE .and. present(status) .and. .not. present(stat)) return
    call conclude(outcome, error, stat, errmsg)
  end subroutine fluid_eos_batch

  ! An array for an optional result of a batch, and its address, or NULL if it is not wanted.
  recursive subroutine reserve(is_wanted, n, array, address)
    logical, intent(in) :: is_wanted
    integer, intent(in) :: n
    integer(c_int), allocatable, target, intent(out) :: array(:)
    type(c_ptr), intent(out) :: address
    address = c_null_ptr
    if (.not. is_wanted) return
    allocate (array(max(n, 1)), source=0_c_int)
    address = c_loc(array)
  end subroutine reserve

  ! A code as C takes it, where 0 stands for none.
  pure integer(c_int) function code(given)
    integer, intent(in), optional :: given
    code = 0
    if (present(given)) code = int(given, c_int)
  end function code

  ! Hands the status of a call to `stat`, or stops the program if it failed and there is no `stat`.
  recursive subroutine conclude(status, error, stat, errmsg)
    integer(c_int), intent(in) :: status
    type(report), intent(in) :: error
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    ! Under -fno-automatic, gfortran neither initializes nor frees an allocatable local scalar.
    character(len=size(error%message) + 32) :: message
    character(len=20) :: point
    if (present(stat)) stat = status
    if (status == FLUID_EOS_OK) return

    message = transfer(error%message, message(:size(error%message)))
    message(index(message, c_null_char):) = ""
    if (status == FLUID_EOS_INCOMPLETE) then
      write (point, "(i0)") error%point + 1
      message = "point "//trim(point)//": "//message
    end if
    if (present(errmsg)) errmsg = message
    if (present(stat)) return
    write (error_unit, "(2a)") "fluid_eos: ", trim(message)
    flush (error_unit)
    error stop 1
  end subroutine conclude

  recursive subroutine copy_string(address, text)
    type(c_ptr), intent(in) :: address
    character(len=:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: characters(:)
    call c_f_pointer(address, characters, [huge(0_c_int)])
    call copy_characters(characters, text)
  end subroutine copy_string

  ! Copies characters up to the first zero.
  pure recursive subroutine copy_characters(characters, text)
    character(kind=c_char), intent(in) :: characters(:)
    character(len=:), allocatable, intent(out) :: text
    integer :: length
    length = 0
    do while (characters(length + 1) /= c_null_char)
      length = length + 1
    end do
    allocate (character(len=length) :: text)
    text = transfer(characters(:length), text)
  end subroutine copy_characters

end module fluid_eos
