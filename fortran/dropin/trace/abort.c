/* gfortran's ABORT takes away every handler of its signal, so the trace is saved before it. */
#include "recorder.h"

void __real__gfortran_abort(void);

void __wrap__gfortran_abort(void) {
  RECORDER(save)();
  __real__gfortran_abort();
}
