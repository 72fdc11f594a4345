/* Mcprintf, Mceprintf or Mcdprintf: the build defines PRINTER, and its CHANNEL of messages.f90. */
#include <stdarg.h>
#include <stdlib.h>

#include "mcidas.h"

void pymcidas_emit(int channel, const char *text, int length);

void PRINTER(const char *format, ...) {
  va_list values;
  va_start(values, format);
  int length = format ? vsnprintf(NULL, 0, format, values) : 0;
  va_end(values);
  char *text = length > 0 ? malloc((size_t)length + 1) : NULL;
  if (!text) return;
  va_start(values, format);
  vsnprintf(text, (size_t)length + 1, format, values);
  va_end(values);
  pymcidas_emit(CHANNEL, text, length);
  free(text);
}
