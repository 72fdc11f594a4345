/* What Python needs in a loadable module: a loop over arrays, and a way back from a STOP.
   The linker sends each way of stopping to its __wrap_ function. */
#include <math.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef int (*entry)(void *, void *, void *, void *, void *, void *);

char pymcidas_last_words_1[200];

static jmp_buf way_back;
static bool is_for_python;

/* Each of the next two gives 0, or 1 if the module stopped. */
int pymcidas_call_1(entry call, void *const at[6], int32_t *status) {
  if (setjmp(way_back)) return 1;
  is_for_python = true;
  *status = call(at[0], at[1], at[2], at[3], at[4], at[5]);
  is_for_python = false;
  return 0;
}

/* A module may write to its inputs, so it gets copies. It may leave an output unset. */
static __attribute__((noinline)) void convert(entry call, int64_t count, float *const at[6],
                                              int32_t *statuses) {
  float *a = at[0], *b = at[1], *c = at[2], *x = at[3], *y = at[4], *z = at[5];
  for (int64_t k = 0; k < count; k++) {
    float first = a[k], second = b[k], third = c[k];
    x[k] = y[k] = z[k] = 0;
    statuses[k] = call(&first, &second, &third, &x[k], &y[k], &z[k]);
  }
}

/* NaN could keep a module in a loop for ever, so it sees finite values alone. */
static __attribute__((noinline)) void navigate(entry call, int64_t count, float *const at[4]) {
  float *a = at[0], *b = at[1], *x = at[2], *y = at[3];
  for (int64_t k = 0; k < count; k++) {
    float first = a[k], second = b[k], third = 0, one = 0, other = 0, unused = 0;
    bool is_found = isfinite(first) && isfinite(second) &&
                    call(&first, &second, &third, &one, &other, &unused) == 0 && isfinite(one) &&
                    isfinite(other);
    x[k] = is_found ? one : NAN;
    y[k] = is_found ? other : NAN;
  }
}

/* nvxsae or nvxeas, on three arrays of inputs and three of outputs. With no `statuses` there are two
   of each, and NaN marks a point that has no result. */
int pymcidas_convert_1(entry call, float *const at[6], int32_t *statuses, int64_t count) {
  if (setjmp(way_back)) return 1;
  is_for_python = true;
  if (statuses) {
    convert(call, count, at, statuses);
  } else {
    navigate(call, count, at);
  }
  is_for_python = false;
  return 0;
}

/* It returns if the caller is a program, which should then stop. */
static void leave(const char *text, size_t length) {
  if (!is_for_python) return;
  is_for_python = false;
  snprintf(pymcidas_last_words_1, sizeof pymcidas_last_words_1, "%.*s", (int)length, text ? text : "");
  longjmp(way_back, 1);
}

static void leave_with(int status) {
  char text[24];
  leave(text, (size_t)snprintf(text, sizeof text, "status %d", status));
}

#define WRAP(name, parameters, arguments, leaving) \
  void __real_##name parameters;                   \
  void __wrap_##name parameters {                  \
    leaving;                                       \
    __real_##name arguments;                       \
  }

WRAP(exit, (int status), (status), leave_with(status))
WRAP(_gfortran_exit_i4, (int *status), (status), leave_with(status ? *status : 0))
WRAP(_gfortran_stop_numeric, (int status, bool quiet), (status, quiet), leave_with(status))
WRAP(_gfortran_error_stop_numeric, (int status, bool quiet), (status, quiet), leave_with(status))
WRAP(_gfortran_stop_string, (char *text, size_t length, bool quiet), (text, length, quiet),
     leave(text, length))
WRAP(_gfortran_error_stop_string, (char *text, size_t length, bool quiet), (text, length, quiet),
     leave(text, length))
