/* What Python needs in a loadable module: a loop over arrays, and a way back from a STOP.
   The linker sends each way of stopping to its __wrap_ function. */
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef int (*entry)(void *, void *, void *, void *, void *, void *);

char pymcidas_last_words_1[200];

static jmp_buf way_back;
static bool is_repeating;

static __attribute__((noinline)) void loop(entry call, int64_t count, char *const at[6],
                                           const int64_t step[6], int32_t *statuses) {
  char *a = at[0], *b = at[1], *c = at[2], *d = at[3], *e = at[4], *f = at[5];
  for (int64_t k = 0; k < count; k++) {
    statuses[k] = call(a, b, c, d, e, f);
    a += step[0], b += step[1], c += step[2], d += step[3], e += step[4], f += step[5];
  }
}

/* Calls an entry `count` times, and moves each argument on by its step. Gives 0, or 1 if it stopped. */
int pymcidas_repeat_1(entry call, int64_t count, char *const at[6], const int64_t step[6],
                      int32_t *statuses) {
  if (setjmp(way_back)) return 1;
  is_repeating = true;
  loop(call, count, at, step, statuses);
  is_repeating = false;
  return 0;
}

/* It returns if the caller is a program, which should then stop. */
static void leave(const char *text, size_t length) {
  if (!is_repeating) return;
  is_repeating = false;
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
