! McIDAS's piecewise cubics. Each piece's coefficients multiply the powers of the variable itself.
module splines
  use kinds, only: dp
  implicit none
  private
  public :: fit_cubics, cubic_value

contains

  ! Hermite cubics through two or more knots, with slopes taken from the chords about each.
  pure function fit_cubics(x, y) result(pieces)
    real(dp), intent(in) :: x(:), y(:)
    real(dp) :: pieces(4, size(x)), slopes(size(x)), width, chord, square, cube
    integer :: n, k

    n = size(x)
    slopes = (y(2) - y(1)) / (x(2) - x(1))
    if (n > 2) then
      slopes(2:n - 1) = (y(3:) - y(:n - 2)) / (x(3:) - x(:n - 2))
      slopes(1) = end_slope(x(:3), y(:3))
      slopes(n) = end_slope(x(n:n - 2:-1), y(n:n - 2:-1))
    end if
    do k = 1, n - 1
      width = x(k + 1) - x(k)
      chord = (y(k + 1) - y(k)) / width
      square = ((3.0_dp * chord - 2.0_dp * slopes(k)) - slopes(k + 1)) / width
      cube = ((slopes(k) + slopes(k + 1)) - 2.0_dp * chord) / (width * width)
      pieces(:, k) = (/ y(k) - x(k) * (slopes(k) - x(k) * (square - x(k) * cube)), &
        slopes(k) - x(k) * (2.0_dp * square - x(k) * (3.0_dp * cube)), &
        square - x(k) * (3.0_dp * cube), cube /)
    end do
    pieces(:, n) = pieces(:, n - 1)
  end function fit_cubics

  pure function end_slope(x, y) result(slope)
    real(dp), intent(in) :: x(3), y(3)
    real(dp) :: slope

    slope = 2.0_dp * ((y(2) - y(1)) / (x(2) - x(1))) &
      - (0.5_dp * (y(2) + y(3)) - y(1)) / (0.5_dp * (x(2) + x(3)) - x(1))
  end function end_slope

  pure function cubic_value(piece, u) result(y)
    real(dp), intent(in) :: piece(4), u
    real(dp) :: y

    y = piece(1) + u * (piece(2) + u * (piece(3) + u * piece(4)))
  end function cubic_value
end module splines
