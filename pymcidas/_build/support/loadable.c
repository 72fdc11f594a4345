/* What Python needs in a loadable module: a loop over arrays, and a way back from a STOP.
   The linker sends each way of stopping to its __wrap_ function. */
#include <math.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* Points at a time. What is done to each before and after its call then goes in vector loops. */
enum { BATCH = 240 };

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
struct batch {
  float inputs[3][BATCH], outputs[3][BATCH];
  int32_t statuses[BATCH];
};

static void start(struct batch *batch, float *const at[], int arrays, int64_t done, int size) {
  memset(batch, 0, sizeof *batch);
  for (int k = 0; k < arrays; k++) memcpy(batch->inputs[k], at[k] + done, size * sizeof(float));
}

/* It passes over a point whose status is already set. */
static __attribute__((noinline)) void run(entry call, struct batch *batch, int size) {
  float(*in)[BATCH] = batch->inputs, (*out)[BATCH] = batch->outputs;
  for (int k = 0; k < size; k++) {
    if (batch->statuses[k]) continue;
    batch->statuses[k] = call(in[0] + k, in[1] + k, in[2] + k, out[0] + k, out[1] + k, out[2] + k);
  }
}

static void convert(entry call, float *const at[6], int32_t *statuses, int64_t done, int size) {
  struct batch batch;
  start(&batch, at, 3, done, size);
  run(call, &batch, size);
  for (int k = 0; k < 3; k++) memcpy(at[3 + k] + done, batch.outputs[k], size * sizeof(float));
  memcpy(statuses + done, batch.statuses, size * sizeof *statuses);
}

static int is_unknown(float one, float other) { return !isfinite(one) | !isfinite(other); }

/* NaN could keep a module in a loop for ever, so it sees finite values alone. */
static void navigate(entry call, float *const at[4], int64_t done, int size) {
  struct batch batch;
  float *one = batch.outputs[0], *other = batch.outputs[1];
  start(&batch, at, 2, done, size);
  for (int k = 0; k < BATCH; k++)
    batch.statuses[k] = is_unknown(batch.inputs[0][k], batch.inputs[1][k]);
  run(call, &batch, size);
  for (int k = 0; k < BATCH; k++) {
    float factor = batch.statuses[k] | is_unknown(one[k], other[k]) ? NAN : 1.0f;
    one[k] *= factor;
    other[k] *= factor;
  }
  for (int k = 0; k < 2; k++) memcpy(at[2 + k] + done, batch.outputs[k], size * sizeof(float));
}

/* nvxsae or nvxeas, on three arrays of inputs and three of outputs. With no `statuses` there are two
   of each, and NaN marks a point that has no result. */
int pymcidas_convert_1(entry call, float *const at[6], int32_t *statuses, int64_t count) {
  if (setjmp(way_back)) return 1;
  is_for_python = true;
  for (int64_t done = 0; done < count; done += BATCH) {
    int size = count - done < BATCH ? (int)(count - done) : BATCH;
    if (statuses) {
      convert(call, at, statuses, done, size);
    } else {
      navigate(call, at, done, size);
    }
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
