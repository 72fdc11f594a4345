/* The fields of a record that are not plain numbers in memory: reals of either width, and text. */
#include <stdlib.h>
#include <string.h>

#include "recorder.h"

/* The link's flags bring in the one that applies, if any does. */
extern const int RECORDER(real4) __attribute__((weak)), RECORDER(real8) __attribute__((weak)),
    RECORDER(f2c) __attribute__((weak));

char RECORDER(real_code)(void) { return &RECORDER(real8) ? 'd' : 'f'; }

char RECORDER(wide_code)(void) { return &RECORDER(real4) ? 'f' : 'd'; }

/* A wrapper takes every REAL function as giving a double, and hands that register back untouched.
   On these processors a 4-byte result is the register's low half. */
void RECORDER(real_result)(double returned) {
#if defined __x86_64__ || defined __aarch64__
  if (!&RECORDER(real8) && !&RECORDER(f2c)) return RECORDER(scalar)('f', &returned);
#endif
  RECORDER(scalar)('d', &returned);
}

static int without_padding(const char *text, int length) {
  while (length > 0 && text[length - 1] == ' ') length--;
  return length;
}

void RECORDER(text)(const char *text, int length) {
  RECORDER(array)((struct items){without_padding(text, length), 'b'}, text);
}

void RECORDER(c_text)(const char *text) { RECORDER(text)(text, text ? strlen(text) : 0); }

/* One field, with a line for each. Only one of `first` and `pointers` is given. */
static void add_lines(const char *first, int length, const char *const *pointers, int count) {
  char lines[1 << 14];
  size_t size = 0;
  for (int k = 0; k < count; k++) {
    const char *text = pointers ? pointers[k] : first + (size_t)k * length;
    size_t kept = text ? without_padding(text, pointers ? (int)strlen(text) : length) : 0;
    if (size + kept >= sizeof lines) break;
    if (kept) memcpy(lines + size, text, kept);
    size += kept;
    lines[size++] = '\n';
  }
  RECORDER(array)((struct items){size, 'b'}, lines);
}

void RECORDER(texts)(const char *first, int count, int length) {
  add_lines(first, length, NULL, count);
}

void RECORDER(c_texts)(const char *const *texts, int count) { add_lines(NULL, 0, texts, count); }
