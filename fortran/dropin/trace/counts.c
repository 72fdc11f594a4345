/* How many items a buffer has, where its call's arguments do not say. */
#define _DEFAULT_SOURCE
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "recorder.h"

enum { AREAS = 10000, USUAL_BLOCK = 128, MOST_KEYS = 80 };

/* In either byte order. */
int RECORDER(spells)(int word, const char text[4]) {
  uint32_t reversed = __builtin_bswap32(word);
  return !memcmp(&word, text, 4) || !memcmp(&reversed, text, 4);
}

struct items RECORDER(values)(int64_t count, int bytes) {
  if (bytes != 1 && bytes != 2 && bytes != 4) count = 0;
  return (struct items){count, bytes == 1 ? 'B' : bytes == 2 ? 'H' : 'i'};
}

/* Nothing tells how long the block of a user's type is, so it may be read past its array's end. */
static int readable_words(const int *block, int wanted) {
  uintptr_t page = sysconf(_SC_PAGESIZE), next = ((uintptr_t)block / page + 1) * page;
  int on_its_page = (next - (uintptr_t)block) / sizeof *block;
  return wanted <= on_its_page || !msync((void *)next, page, MS_ASYNC) ? wanted : on_its_page;
}

int block_words(int option, const int *block) {
  if (option != 1) return 1;
  const struct block_length *each = RECORDER(block_lengths);
  while (each->words && !RECORDER(spells)(*block, each->type)) each++;
  return readable_words(block, each->words ? each->words : USUAL_BLOCK);
}

/* Nothing tells what another service takes or gives. */
static const struct {
  char name[5];
  int inputs, outputs;
} services[] = {{"SPOS", 0, 2}, {"ORAD", 1, 1}, {"HGT ", 1, 0}, {"ANG ", 4, 3}, {"SCAL", 1, 1}, {""}};

static int service_number(int service) {
  int k = 0;
  while (*services[k].name && !RECORDER(spells)(service, services[k].name)) k++;
  return k;
}

int service_inputs(int service) { return services[service_number(service)].inputs; }

int service_outputs(int service) { return services[service_number(service)].outputs; }

int known_words(int service) {
  return RECORDER(spells)(service, "INFO") ? 3 : RECORDER(spells)(service, "KEYS") ? 4 : 0;
}

int answer_words(int service, const int *answer) {
  if (!known_words(service) || *answer < 0 || *answer > MOST_KEYS) return 0;
  return 1 + *answer * (RECORDER(spells)(service, "INFO") ? 3 : 1);
}

/* For each calibration slot, the bytes in a value before and after. */
static int sizes[4][2];

void keep_sizes(int slot, const int *options) { memcpy(sizes[slot], options, sizeof sizes[slot]); }

struct items slot_values(int slot, int count) {
  return RECORDER(values)(count, sizes[slot][RECORDER(has_returned)()]);
}

struct known_area *RECORDER(area)(int number) {
  static struct known_area areas[AREAS], other;
  static int others_number;
  if (number >= 0 && number < AREAS) return &areas[number];
  if (number != others_number) other = (struct known_area){0};
  others_number = number;
  return &other;
}

void keep_options(int area, int count, const int *names, const int *values) {
  for (int k = 0; k < count; k++)
    if (RECORDER(spells)(names[k], "SPAC")) RECORDER(area)(area)->delivered_bytes = values[k];
}

void keep_directory(int area, const int *directory) {
  struct known_area *known = RECORDER(area)(area);
  known->has_directory = 1;
  known->elements = directory[9];
  known->value_bytes = directory[10];
  known->bands = directory[13];
  known->prefix = directory[14];
}

void forget_directory(int area) { RECORDER(area)(area)->has_directory = 0; }

void forget_area(int area) { *RECORDER(area)(area) = (struct known_area){0}; }
