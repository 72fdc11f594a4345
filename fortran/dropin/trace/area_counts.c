/* The counts that need an area's directory. They are apart, so that only they need READD. */
#include "recorder.h"

void __real_readd_(const int *area, int *directory);

static struct known_area *with_directory(int area) {
  int directory[64] = {0};
  if (!RECORDER(area)(area)->has_directory) {
    __real_readd_(&area, directory);
    keep_directory(area, directory);
  }
  return RECORDER(area)(area);
}

struct items values_read(int area, int count, int band) {
  struct known_area *known = with_directory(area);
  int64_t bands = RECORDER(spells)(band, "ALL ") ? known->bands : 1;
  return RECORDER(values)(count * bands, known->delivered_bytes ?: known->value_bytes);
}

struct items line_values(int area) {
  struct known_area *known = with_directory(area);
  return RECORDER(values)((int64_t)known->elements * known->bands, known->value_bytes);
}

int prefix_bytes(int area) { return with_directory(area)->prefix; }
