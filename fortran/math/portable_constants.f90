! Written by tools/derive_constants.py. Polynomials list the lowest power first.
module portable_constants
  use kinds, only: dp
  implicit none
  private

  real(dp), parameter, public :: pi = 3.141592653589793_dp
  real(dp), parameter, public :: pi_rest = 1.2246467991473532e-16_dp
  real(dp), parameter, public :: two_over_pi = 0.6366197723675814_dp
  real(dp), parameter, public :: radians_per_degree = 0.017453292519943295_dp
  real(dp), parameter, public :: degrees_per_radian = 57.29577951308232_dp
  real(dp), parameter, public :: sqrt_half = 0.7071067811865476_dp
  real(dp), parameter, public :: ln2 = 0.6931471805599453_dp
  real(dp), parameter, public :: one_over_ln2 = 1.4426950408889634_dp
  real(dp), parameter, public :: half_pi_pieces(3) = (/ &
    1.5707963267341256_dp, &
    6.077100506303966e-11_dp, &
    2.0222662487959506e-21_dp /)
  real(dp), parameter, public :: ln2_pieces(2) = (/ &
    0.6931471805601177_dp, &
    -1.7239444525614835e-13_dp /)
  real(dp), parameter, public :: log10_2_pieces(2) = (/ &
    0.3010299956640665_dp, &
    -8.532344317057107e-14_dp /)
  real(dp), parameter, public :: log10_e_pieces(2) = (/ &
    0.4342944818781689_dp, &
    2.5082946711645275e-11_dp /)
  real(dp), parameter, public :: sin_tail(6) = (/ &
    -0.1666666666666663_dp, &
    0.008333333333322207_dp, &
    -0.00019841269829672963_dp, &
    2.755731365199531e-06_dp, &
    -2.5050752620575e-08_dp, &
    1.5896509862299053e-10_dp /)
  real(dp), parameter, public :: cos_tail(6) = (/ &
    0.041666666666666644_dp, &
    -0.0013888888888881929_dp, &
    2.4801587294333037e-05_dp, &
    -2.75573157386923e-07_dp, &
    2.0875909029585174e-09_dp, &
    -1.1369107494937298e-11_dp /)
  real(dp), parameter, public :: tan_above(4) = (/ &
    0.3333333333333333_dp, &
    -0.02144278545606379_dp, &
    0.00024489015275616356_dp, &
    -1.78961585793178e-08_dp /)
  real(dp), parameter, public :: tan_below(4) = (/ &
    1.0_dp, &
    -0.4643283563681911_dp, &
    0.02456125110077912_dp, &
    -0.00025604775380728094_dp /)
  real(dp), parameter, public :: atan_above(5) = (/ &
    -0.33333333333333254_dp, &
    -0.549395976351448_dp, &
    -0.26629423909824235_dp, &
    -0.03588107330783477_dp, &
    -0.00015906227635053178_dp /)
  real(dp), parameter, public :: atan_below(5) = (/ &
    1.0_dp, &
    2.248187929053943_dp, &
    1.7192240461792392_dp, &
    0.5090018678230891_dp, &
    0.04573671729957846_dp /)
  real(dp), parameter, public :: asin_above(6) = (/ &
    0.1666666666666666_dp, &
    -0.3265662106856101_dp, &
    0.20263430659491116_dp, &
    -0.04056024400611626_dp, &
    0.0008101637574974325_dp, &
    3.603123902849614e-05_dp /)
  real(dp), parameter, public :: asin_below(5) = (/ &
    1.0_dp, &
    -2.4093972641137245_dp, &
    2.0321774655674893_dp, &
    -0.6947587231570731_dp, &
    0.07814924875052993_dp /)
  real(dp), parameter, public :: exp_tail(5) = (/ &
    0.166666666666666_dp, &
    -0.002777777777700246_dp, &
    6.613756318552921e-05_dp, &
    -1.6533899599692376e-06_dp, &
    4.13805359782404e-08_dp /)
  real(dp), parameter, public :: log_tail(7) = (/ &
    0.6666666666666736_dp, &
    0.3999999999940507_dp, &
    0.2857142874413889_dp, &
    0.22222198419192385_dp, &
    0.1818357138419732_dp, &
    0.15313888042339555_dp, &
    0.1479743510950102_dp /)
  real(dp), parameter, public :: sinh_tail(7) = (/ &
    0.16666666666666669_dp, &
    0.008333333333333135_dp, &
    0.00019841269841439825_dp, &
    2.7557319154765e-06_dp, &
    2.5052123477716892e-08_dp, &
    1.6057234854769625e-10_dp, &
    7.759462749433681e-13_dp /)
  real(dp), parameter, public :: tanh_above(3) = (/ &
    -0.3333333333333332_dp, &
    -0.02049672880785036_dp, &
    -0.0001990863740248115_dp /)
  real(dp), parameter, public :: tanh_below(4) = (/ &
    1.0_dp, &
    0.4614901864235355_dp, &
    0.023288571786991296_dp, &
    0.00020643556687940836_dp /)
end module portable_constants
