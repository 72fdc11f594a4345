! Counts where the drop-in's quick intrinsics differ from the portable ones. It reads a stride:
! 1 tries every real32.
program quick_bits
  use kinds, only: i64, sp
  use portable_exp, only: exact_pow => pow32
  use portable_single, only: exact_atan => atan32, exact_atan2 => atan2_32, &
    exact_sincos => sincos32, exact_tan => tan32
  use quick_single, only: atan2_32, atan32, fill_tables, pow32, sincos32, tan32
  implicit none
  integer(i64) :: word, stride, tried, wrong(6)
  real(sp) :: x, other, ours(6), exact(6)

  read *, stride
  call fill_tables()
  tried = 0
  wrong = 0
  do word = -2_i64**31, 2_i64**31 - 1, stride
    x = transfer(int(word), x)
    call random_number(other)
    other = (other - 0.4_sp) * 2.0_sp**(mod(tried, 12_i64) - 4)
    call sincos32(x, ours(1), ours(2))
    call exact_sincos(x, exact(1), exact(2))
    ours(3:) = (/ tan32(x), atan32(x), atan2_32(x, other), pow32(x, other) /)
    exact(3:) = (/ exact_tan(x), exact_atan(x), exact_atan2(x, other), exact_pow(x, other) /)
    tried = tried + 1
    where (transfer(ours, 0, 6) /= transfer(exact, 0, 6)) wrong = wrong + 1
  end do
  print *, tried, wrong
end program quick_bits
