! The drawing API. Each request is a line on standard output, and its answer is a line on standard
! input. An argument of class(*) may be a number, a logical, characters or an item.
module paracad_api
  use, intrinsic :: iso_fortran_env, only: error_unit, input_unit, iostat_eor, output_unit
  implicit none
  private
  public :: dp, pi, endless, horizontal, vertical, nested, item
  public :: operator(+), operator(-), operator(*), operator(/)
  public :: open_drawing, close_drawing, param, is_given, parameters_declared, require, publish
  public :: define, line, polar, connect, styled
  public :: begin_block, next_turn, end_block, begin_call, end_call, turns_from, members_of
  public :: xy, word_of, text_of, item_of, value_of, number_of, truth_of, shown, are_equal, power_of
  public :: compare, mod_of
  public :: x_of, y_of, start_of, mid_of, end_of, center_of, attribute_of
  public :: begin_loop, turns_by, keep_name, named_member, item_at, applied, unit_of
!PUBLIC

  integer, parameter :: dp = kind(1d0)
  real(dp), parameter :: pi = 3.141592653589793d0
  ! Rounding error is at most this share of a number, and never more than `error_at_most`.
!TOLERANCES
  integer, parameter :: endless = huge(1) - 1
  character(*), parameter :: horizontal = "horizontal", vertical = "vertical"
  ! In place of a style, for a call that draws nothing because it is inside an expression.
  character(*), parameter :: nested = "nested"

  ! The answers that `ask` has to pass over before its own. So few can never fill a pipe.
  integer, parameter :: most_unread = 200
  integer :: unread_answers = 0

  ! A point, a text, a word, a list or an entity. It is either a value, or a formula that Paracad works out
  ! when it is used. That is how `define` draws only the outermost construction.
  type :: item
    private
    character(:), allocatable :: spelling
    logical :: is_value = .false.
    logical :: is_operation = .false.
  end type item

  interface operator(+)
    module procedure plus
  end interface
  interface operator(-)
    module procedure minus, opposite
  end interface
  interface operator(*)
    module procedure times, times_number, number_times
  end interface
  interface operator(/)
    module procedure over_number
  end interface

contains

  ! ---- The drawing and its parameters

  subroutine open_drawing(units)
    character(*), intent(in) :: units
    call tell("paracad-api 1")
    call tell("units " // units)
  end subroutine open_drawing

  subroutine close_drawing(all_finite)
    logical, intent(in) :: all_finite
    if (.not. all_finite) call not_finite()
  end subroutine close_drawing

  ! The value that the user gave, or else the sample.
  type(item) function param(name, sample, prompt)
    character(*), intent(in) :: name
    class(*), intent(in), optional :: sample
    character(*), intent(in), optional :: prompt
    character(:), allocatable :: request
    request = "param " // name
    if (present(sample)) request = request // " = " // spelt(sample)
    if (present(prompt)) request = request // " " // quoted(prompt, "")
    param = ask(request)
  end function param

  logical function is_given(name)
    character(*), intent(in) :: name
    is_given = truth_of(ask("given " // name))
  end function is_given

  subroutine parameters_declared()
    call tell("declared")
  end subroutine parameters_declared

  subroutine require(condition, message)
    logical, intent(in) :: condition
    character(*), intent(in), optional :: message
    if (condition) return
    if (present(message)) then
      call tell("require false " // quoted(message, ""))
    else
      call tell("require false")
    end if
  end subroutine require

  ! Makes a value an attribute of the innermost call, or of the drawing.
  subroutine publish(name, value)
    character(*), intent(in) :: name
    class(*), intent(in) :: value
    type(item) :: answer
    answer = ask("attribute " // name // " = " // spelt(value_of(value)))
  end subroutine publish

  ! ---- Drawing

  ! Works out a formula, and draws what its outermost construction creates.
  type(item) function define(name, formula, style)
    character(*), intent(in) :: name
    class(*), intent(in) :: formula
    character(*), intent(in), optional :: style
    define = item_of(formula)
    if (.not. define%is_value) define = ask(name // " = " // spelt(formula) // if_present(style))
  end function define

  ! A line for `define`. It takes one of `by`, `to`, `meets` and `floating`.
  type(item) function line(from, direction, by, to, meets, floating, hint)
    class(*), intent(in) :: from
    character(*), intent(in), optional :: direction
    class(*), intent(in), optional :: by, to, meets, hint
    logical, intent(in), optional :: floating
    line%spelling = "line from " // spelt(from) // if_present(direction)
    if (present(by)) line%spelling = line%spelling // " by " // spelt(by)
    if (present(to)) line%spelling = line%spelling // " to " // spelt(to)
    if (present(meets)) line%spelling = line%spelling // " meets " // spelt(meets)
    if (present(floating)) line%spelling = line%spelling // " floating"
    if (present(hint)) line%spelling = line%spelling // " " // spelt(hint)
  end function line

  function polar(angle)
    class(*), intent(in) :: angle
    character(:), allocatable :: polar
    polar = "polar " // spelt(angle)
  end function polar

  subroutine connect(floating_line, to)
    class(*), intent(in) :: floating_line, to
    call tell("connect " // spelt(floating_line) // " to " // spelt(to))
  end subroutine connect

  function styled(pen, dashes, layer, plotted, hidden, label, decimals) result(style)
    class(*), intent(in), optional :: pen, layer, label, decimals
    character(*), intent(in), optional :: dashes
    logical, intent(in), optional :: plotted, hidden
    character(:), allocatable :: style
    style = ""
    if (present(pen)) style = style // ", pen " // spelt(pen)
    if (present(dashes)) style = style // ", " // dashes
    if (present(layer)) style = style // ", layer " // spelt(layer)
    if (present(plotted)) style = style // trim(merge(", plotted     ", ", construction", plotted))
    if (present(hidden)) then
      if (hidden) style = style // ", hidden"
    end if
    if (present(label)) style = style // ", label " // spelt(label)
    if (present(decimals)) style = style // ", decimals " // spelt(decimals)
    if (len(style) > 0) style = "with" // style(2:)
  end function styled

  ! ---- Blocks and calls. What is drawn inside takes their names and styles, and is one group.

  subroutine begin_block(name, style)
    character(*), intent(in) :: name
    character(*), intent(in), optional :: style
    call tell("begin " // name // if_present(style))
  end subroutine begin_block

  ! A block that is a loop even if it has no turn.
  subroutine begin_loop(name, style)
    character(*), intent(in) :: name
    character(*), intent(in), optional :: style
    call tell("loop " // name // if_present(style))
  end subroutine begin_loop

  ! Lets a value be reached by a name from outside the innermost turn, block or call.
  subroutine keep_name(name, value)
    character(*), intent(in) :: name
    class(*), intent(in) :: value
    type(item) :: answer
    answer = ask(name // " = " // spelt(value_of(value)))
  end subroutine keep_name

  ! It does not wait for the answer, which is always ok. That saves a round trip on every turn.
  subroutine next_turn()
    if (unread_answers == most_unread) then
      call tell("turn")
    else
      write (output_unit, "(a)") "turn"
      flush (output_unit)
      unread_answers = unread_answers + 1
    end if
  end subroutine next_turn

  type(item) function end_block()
    end_block = ask("end")
  end function end_block

  subroutine begin_call(name, style)
    character(*), intent(in) :: name
    character(*), intent(in), optional :: style
    if (if_present(style) == " " // nested) then
      call tell("nested " // name)
    else
      call tell("call " // name // if_present(style))
    end if
  end subroutine begin_call

  type(item) function end_call()
    end_call = ask("end")
  end function end_call

  ! How many steps of one lead from `first` to `last`, both included.
  integer function turns_from(first, last) result(turns)
    real(dp), intent(in) :: first, last
    turns = int(max(0d0, min(last - first + 2, real(endless, dp))))
    do while (turns > 0 .and. compare(first + (turns - 1), last) > 0)
      turns = turns - 1
    end do
  end function turns_from

  ! The same for steps of any size, up or down.
  integer function turns_by(first, last, step) result(turns)
    real(dp), intent(in) :: first, last, step
    if (compare(step, 0d0) == 0) call fail("the step is 0, so the loop would never end")
    turns = int(max(0d0, min((last - first) / step + 2, real(endless, dp))))
    do while (turns > 0 .and. compare(first + (turns - 1) * step, last) * sign(1d0, step) > 0)
      turns = turns - 1
    end do
  end function turns_by

  subroutine members_of(group, members)
    class(*), intent(in) :: group
    type(item), allocatable, intent(out) :: members(:)
    type(item) :: answer
    integer :: i, start, length
    answer = ask("members " // spelt(group))
    if (len(answer%spelling) > 0) answer%spelling = answer%spelling // " "
    allocate (members(count([(answer%spelling(i:i) == " ", i = 1, len(answer%spelling))])))
    start = 1
    do i = 1, size(members)
      length = index(answer%spelling(start:), " ")
      members(i) = known(answer%spelling(start:start + length - 2))
      start = start + length
    end do
  end subroutine members_of

  ! ---- Values

  type(item) function xy(x, y)
    class(*), intent(in) :: x, y
    xy = known("(" // spelt(x) // ", " // spelt(y) // ")")
  end function xy

  ! A word such as left, inside, second or sharp.
  type(item) function word_of(word)
    character(*), intent(in) :: word
    word_of = known(word)
  end function word_of

  ! How many drawing units one mm or one inch is.
  real(dp) function unit_of(unit)
    character(*), intent(in) :: unit
    unit_of = number_of(ask("value " // unit))
  end function unit_of

  type(item) function text_of(text)
    character(*), intent(in) :: text
    text_of = known(quoted(text, "{}"))
  end function text_of

  type(item) function item_of(any_value)
    class(*), intent(in) :: any_value
    select type (any_value)
    type is (item)
      item_of = any_value
    type is (character(*))
      item_of = text_of(any_value)
    type is (logical)
      item_of = known(trim(merge("true ", "false", any_value)))
    type is (integer)
      item_of = known(digits_of(real(any_value, dp)))
    type is (real(dp))
      item_of = known(digits_of(any_value))
    class default
      call fail("a number must be an integer or a real(dp)")
    end select
  end function item_of

  ! Works out a formula, and draws nothing.
  type(item) function value_of(formula)
    class(*), intent(in) :: formula
    value_of = item_of(formula)
    if (.not. value_of%is_value) value_of = ask("value " // spelt(formula))
  end function value_of

  real(dp) function number_of(formula)
    class(*), intent(in) :: formula
    type(item) :: answer
    answer = value_of(formula)
    if (scan(answer%spelling, "-0123456789") /= 1) call fail("a number is needed here")
    read (answer%spelling, *) number_of
  end function number_of

  logical function truth_of(formula)
    class(*), intent(in) :: formula
    type(item) :: answer
    answer = value_of(formula)
    truth_of = answer%spelling == "true"
    if (.not. truth_of .and. answer%spelling /= "false") call fail("true or false is needed here")
  end function truth_of

  ! A value as it is lettered in a text.
  function shown(formula, decimals) result(text)
    class(*), intent(in) :: formula
    integer, intent(in), optional :: decimals
    character(:), allocatable :: text
    type(item) :: answer
    character :: letter
    integer :: i
    text = spelt(formula)
    if (present(decimals)) text = text // ":" // spelt(decimals)
    answer = ask('value "{' // text // '}"')
    text = ""
    i = 2
    do while (i < len(answer%spelling))
      letter = answer%spelling(i:i)
      if (scan(letter, "{}" // achar(92)) > 0) then
        i = i + 1
        letter = merge(achar(10), answer%spelling(i:i), answer%spelling(i:i) == "n")
      end if
      text = text // letter
      i = i + 1
    end do
  end function shown

  logical function are_equal(a, b)
    class(*), intent(in) :: a, b
    are_equal = truth_of(operation(a, "==", b))
  end function are_equal

  ! Not `**` itself, which a compiler may turn into products that round otherwise.
  real(dp) function power_of(base, power)
    class(*), intent(in) :: base, power
    power_of = number_of(base)**number_of(power)
  end function power_of

  ! ---- Arithmetic that allows for rounding error, as a drawing's does

  ! -1, 0 or 1, as `a` is less than `b`, the same but for rounding error, or greater.
  pure integer function compare(a, b)
    real(dp), intent(in) :: a, b
    compare = merge(-1, 1, a < b)
    if (min(abs(a), abs(b)) > 0) then
      if (is_rounding_error(a - b, max(abs(a), abs(b)))) compare = 0
    else if (is_zero(a - b)) then
      compare = 0
    end if
  end function compare

  pure real(dp) function mod_of(number, divisor)
    real(dp), intent(in) :: number, divisor
    real(dp) :: rest
    mod_of = modulo(number, divisor)
    rest = abs(mod(number, divisor))
    if (.not. abs(divisor) > 0) return
    if (is_zero(number) .or. abs(mod_of) >= abs(divisor)) mod_of = 0
    if (is_rounding_error(min(rest, abs(divisor) - rest), abs(number))) mod_of = 0
  end function mod_of

  pure logical function is_rounding_error(difference, magnitude)
    real(dp), intent(in) :: difference, magnitude
    is_rounding_error = abs(difference) <= min(error_share * magnitude, error_at_most)
  end function is_rounding_error

  ! A number of at most four significant digits, such as 1d-15, was meant and is no rounding error.
  pure logical function is_zero(number)
    real(dp), intent(in) :: number
    real(dp) :: leading
    is_zero = is_rounding_error(number, 1d0)
    if (is_zero .and. abs(number) > 0) then
      leading = 10d0**(3 + modulo(log10(abs(number)), 1d0))
      is_zero = abs(leading - anint(leading)) >= error_at_most
    end if
  end function is_zero

  ! ---- Fields

  real(dp) function x_of(point)
    class(*), intent(in) :: point
    x_of = number_of(attribute_of(point, "x"))
  end function x_of

  real(dp) function y_of(point)
    class(*), intent(in) :: point
    y_of = number_of(attribute_of(point, "y"))
  end function y_of

  type(item) function start_of(entity)
    class(*), intent(in) :: entity
    start_of = attribute_of(entity, "start")
  end function start_of

  type(item) function mid_of(entity)
    class(*), intent(in) :: entity
    mid_of = attribute_of(entity, "mid")
  end function mid_of

  type(item) function end_of(entity)
    class(*), intent(in) :: entity
    end_of = attribute_of(entity, "end")
  end function end_of

  type(item) function center_of(entity)
    class(*), intent(in) :: entity
    center_of = attribute_of(entity, "center")
  end function center_of

  type(item) function attribute_of(owner, name)
    class(*), intent(in) :: owner
    character(*), intent(in) :: name
    attribute_of%spelling = operand(owner) // "." // name
  end function attribute_of

  ! An item of a list, a turn of a loop or a member of a group, from 1.
  type(item) function item_at(owner, position)
    class(*), intent(in) :: owner, position
    item_at%spelling = operand(owner) // "[" // spelt(position) // "]"
  end function item_at

  ! A member for a group, which can then be reached by this name.
  type(item) function named_member(name, member)
    character(*), intent(in) :: name
    class(*), intent(in) :: member
    named_member%spelling = name // " = " // spelt(member)
  end function named_member

  ! ---- Arithmetic on points

  type(item) function plus(a, b)
    type(item), intent(in) :: a, b
    plus = operation(a, "+", b)
  end function plus

  type(item) function minus(a, b)
    type(item), intent(in) :: a, b
    minus = operation(a, "-", b)
  end function minus

  type(item) function opposite(a)
    type(item), intent(in) :: a
    opposite%spelling = "(-" // operand(a) // ")"
  end function opposite

  type(item) function times(a, b)
    type(item), intent(in) :: a, b
    times = operation(a, "*", b)
  end function times

  type(item) function times_number(a, b)
    type(item), intent(in) :: a
    real(dp), intent(in) :: b
    times_number = operation(a, "*", b)
  end function times_number

  type(item) function number_times(a, b)
    real(dp), intent(in) :: a
    type(item), intent(in) :: b
    number_times = operation(a, "*", b)
  end function number_times

  type(item) function over_number(a, b)
    type(item), intent(in) :: a
    real(dp), intent(in) :: b
    over_number = operation(a, "/", b)
  end function over_number

  type(item) function operation(a, symbol, b)
    class(*), intent(in) :: a, b
    character(*), intent(in) :: symbol
    if (symbol == "*" .or. symbol == "/") then
      operation%spelling = operand(a) // " " // symbol // " " // operand(b)
    else
      operation%spelling = spelt(a) // " " // symbol // " " // operand(b)
    end if
    operation%is_operation = .true.
  end function operation

  ! ---- The constructions that this drawing uses
!CONSTRUCTIONS

  ! Any construction by its name, for arguments that may be lists, or for none.
  type(item) function applied(name, list)
    character(*), intent(in) :: name
    type(item), intent(in), optional :: list(:)
    character(:), allocatable :: arguments
    integer :: i
    arguments = ""
    if (present(list)) then
      do i = 1, size(list)
        call gather(arguments, list(i))
      end do
    end if
    applied = construction(name, arguments)
  end function applied

  ! The arguments of a construction are gathered one by one, each after a comma.
  subroutine gather(arguments, argument)
    character(:), allocatable, intent(inout) :: arguments
    class(*), intent(in), optional :: argument
    if (.not. allocated(arguments)) arguments = ""
    if (present(argument)) arguments = arguments // ", " // spelt(argument)
  end subroutine gather

  type(item) function construction(name, arguments)
    character(*), intent(in) :: name, arguments
    construction%spelling = name // "(" // arguments(3:) // ")"
  end function construction

  ! ---- The protocol

  type(item) function ask(request)
    character(*), intent(in) :: request
    character(256) :: piece
    integer :: length, status
    write (output_unit, "(a)") request
    flush (output_unit)
    do while (unread_answers > 0)
      read (input_unit, "(a)", iostat=status) piece
      if (status /= 0) call unserved()
      unread_answers = unread_answers - 1
    end do
    ask = known("")
    do
      read (input_unit, "(a)", advance="no", size=length, iostat=status) piece
      if (status /= 0 .and. status /= iostat_eor) call unserved()
      ask%spelling = ask%spelling // piece(:length)
      if (status == iostat_eor) exit
    end do
  end function ask

  subroutine tell(request)
    character(*), intent(in) :: request
    type(item) :: answer
    answer = ask(request)
    if (answer%spelling /= "ok") call unserved()
  end subroutine tell

  subroutine fail(message)
    character(*), intent(in) :: message
    call tell("fail " // message)
  end subroutine fail

  subroutine not_finite()
    call fail("a number is not finite; look for a division by zero")
  end subroutine not_finite

  subroutine unserved()
    write (error_unit, "(a)") "This program draws through Paracad: use `paracad run PROGRAM`."
    stop 1
  end subroutine unserved

  type(item) function known(spelling)
    character(*), intent(in) :: spelling
    known%spelling = spelling
    known%is_value = .true.
  end function known

  function spelt(any_value) result(spelling)
    class(*), intent(in) :: any_value
    character(:), allocatable :: spelling
    type(item) :: it
    it = item_of(any_value)
    spelling = it%spelling
  end function spelt

  function operand(any_value) result(spelling)
    class(*), intent(in) :: any_value
    character(:), allocatable :: spelling
    type(item) :: it
    it = item_of(any_value)
    spelling = it%spelling
    if (it%is_operation) spelling = "(" // spelling // ")"
  end function operand

  ! Seventeen digits name any number exactly.
  function digits_of(number) result(spelling)
    real(dp), intent(in) :: number
    character(:), allocatable :: spelling
    character(24) :: buffer
    if (.not. abs(number) <= huge(number)) call not_finite()
    if (abs(number) < endless .and. abs(number - aint(number)) <= 0) then
      write (buffer, "(i0)") int(number)
    else
      write (buffer, "(es24.16e3)") number
    end if
    spelling = trim(adjustl(buffer))
  end function digits_of

  ! The letters in `doubled` are written twice.
  function quoted(text, doubled)
    character(*), intent(in) :: text, doubled
    character(:), allocatable :: quoted
    integer :: i
    quoted = '"'
    do i = 1, len(text)
      if (scan(text(i:i), '"' // achar(92) // achar(10)) > 0) quoted = quoted // achar(92)
      if (scan(text(i:i), doubled) > 0) quoted = quoted // text(i:i)
      quoted = quoted // merge("n", text(i:i), text(i:i) == achar(10))
    end do
    quoted = quoted // '"'
  end function quoted

  function if_present(words)
    character(*), intent(in), optional :: words
    character(:), allocatable :: if_present
    if_present = ""
    if (present(words)) if_present = " " // words
  end function if_present

end module paracad_api
