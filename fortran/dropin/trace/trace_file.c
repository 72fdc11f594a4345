/* Gathers records, and writes them to the file that PYMCIDAS_TRACE names. Whatever goes wrong here,
   the program runs on as it would with no trace. pymcidas/_trace/writer.py does the same for Python. */
#define _DEFAULT_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "recorder.h"

enum { CALL = 1, UNFINISHED = 3, NAME = 4, END = 6, HAS_COUNT = 0x80 };
enum { VERSION = 1, BY_A_PROGRAM = 0, BATCH_BYTES = 1 << 16, LARGEST_FIELD = 1 << 24 };
/* The program's own files come first. */
static const double spare_disk_bytes = 64.0 * (1 << 20);
static const char mark[16] = "pymcidas trace\n";
static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTERM, SIGINT};
enum { FATAL_SIGNALS = sizeof fatal_signals / sizeof *fatal_signals };

struct head {
  uint32_t length;
  uint16_t type, call;
  uint32_t place;
};

static enum { UNOPENED, RECORDING, STOPPED } state;
static enum { BETWEEN_CALLS, IN_CALL, AFTER_CALL } phase;
static const char *path;
static int file, calls_named, callers_errno;
static pid_t owner;
static off_t written;
static char is_busy;
static struct sigaction earlier[FATAL_SIGNALS];

/* Records that are not yet written. The last starts at `latest`, and those to `whole` can be read. */
static char *batch;
static size_t room, used, latest, whole;

static void stop(const char *cause) {
  fprintf(stderr, "pymcidas: the trace %s %s: %s\n", path, written ? "is cut short" : "is not written",
          cause);
  state = STOPPED;
}

/* Gives why not, or null. It may run again in a signal's handler, and then writes the same bytes. */
static const char *write_batch(void) {
  struct rlimit limit;
  struct statvfs disk;
  if (getpid() != owner) return NULL; /* a child of fork has a copy of its parent's records */
  if (!getrlimit(RLIMIT_FSIZE, &limit) && (rlim_t)(written + whole) > limit.rlim_cur)
    return "it would pass the limit on a file's size";
  if (!fstatvfs(file, &disk) && disk.f_blocks &&
      (double)disk.f_bavail * disk.f_frsize < spare_disk_bytes + whole)
    return "the disk is nearly full";
  for (size_t done = 0; done < whole;) {
    ssize_t count = pwrite(file, batch + done, whole - done, written + done);
    if (count <= 0 && errno != EINTR) return strerror(errno);
    if (count > 0) done += count;
  }
  return NULL;
}

static void flush(void) {
  const char *fault = write_batch();
  size_t count = whole;
  used = whole = 0;
  if (fault) stop(fault);
  written += count;
}

static void add(const void *bytes, size_t count) {
  if (state != RECORDING || !count) return;
  if (used + count > room) {
    char *larger = realloc(batch, 2 * (used + count));
    if (!larger) return stop("there is no memory for it");
    batch = larger;
    room = 2 * (used + count);
  }
  memcpy(batch + used, bytes, count);
  used += count;
}

static void start_record(int call) {
  struct head head = {0, 0, call, 0};
  latest = used;
  add(&head, sizeof head);
}

static void finish_record(int type) {
  struct head head;
  if (state != RECORDING) return;
  memcpy(&head, batch + latest, sizeof head);
  head.length = used - latest - sizeof head;
  head.type = type;
  memcpy(batch + latest, &head, sizeof head);
  whole = used;
}

void RECORDER(save)(void) {
  if (state == RECORDING) write_batch();
}

/* The signal then takes its course, with gfortran's backtrace if that was set up. */
static void save_and_pass_on(int number) {
  RECORDER(save)();
  for (int k = 0; k < FATAL_SIGNALS; k++)
    if (fatal_signals[k] == number) sigaction(number, &earlier[k], NULL);
  raise(number);
}

static void catch_fatal_signals(void) {
  struct sigaction ours = {.sa_handler = save_and_pass_on, .sa_flags = SA_RESTART};
  for (int k = 0; k < FATAL_SIGNALS; k++) {
    sigaction(fatal_signals[k], NULL, &earlier[k]);
    if (earlier[k].sa_handler != SIG_IGN) sigaction(fatal_signals[k], &ours, NULL);
  }
}

/* Gives why not, or null. */
static const char *claim_file(void) {
  char start[sizeof mark];
  struct stat about;
  file = open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0666);
  if (file < 0 || fstat(file, &about)) return strerror(errno);
  if (!S_ISREG(about.st_mode)) return "it is no plain file";
  if (flock(file, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK) return "another process is writing it";
  ssize_t count = pread(file, start, sizeof start, 0);
  if (count < 0 || memcmp(start, mark, count)) return "that file exists, and is no trace";
  return ftruncate(file, 0) ? strerror(errno) : NULL;
}

static void open_trace(void) {
  const uint32_t numbers[2] = {VERSION, BY_A_PROGRAM};
  state = STOPPED;
  path = getenv("PYMCIDAS_TRACE");
  if (!path || !*path) return;
  const char *fault = claim_file();
  if (fault) return stop(fault);
  state = RECORDING;
  owner = getpid();
  add(mark, sizeof mark);
  add(numbers, sizeof numbers);
  whole = used;
  flush();
  catch_fatal_signals();
}

__attribute__((destructor)) static void close_trace(void) {
  if (state != RECORDING) return;
  used = whole;
  start_record(0);
  finish_record(END);
  flush();
  state = STOPPED;
}

int RECORDER(begin)(struct call *call) {
  if (state == STOPPED || __atomic_test_and_set(&is_busy, __ATOMIC_ACQUIRE)) return 0;
  callers_errno = errno;
  if (state == UNOPENED) open_trace();
  if (!call->number) {
    start_record(call->number = ++calls_named);
    add(call->name, strlen(call->name));
    finish_record(NAME);
  }
  start_record(call->number);
  errno = callers_errno;
  return state == RECORDING;
}

static size_t bytes_in(char code) {
  return code == 'q' || code == 'd' ? 8 : code == 'i' || code == 'f' ? 4 : code == 'H' ? 2 : 1;
}

void RECORDER(scalar)(char code, const void *value) {
  add(&code, 1);
  add(value, bytes_in(code));
}

void RECORDER(array)(struct items items, const void *first) {
  int64_t most = LARGEST_FIELD / bytes_in(items.code);
  uint32_t count = items.count < 0 ? 0 : items.count < most ? items.count : most;
  char code = items.code | HAS_COUNT;
  add(&code, 1);
  add(&count, sizeof count);
  add(first, count * bytes_in(items.code));
}

/* If the call stops the program, the record stays as it is now. */
void RECORDER(calling)(void) {
  finish_record(UNFINISHED);
  phase = IN_CALL;
  errno = callers_errno;
}

void RECORDER(returned)(void) {
  callers_errno = errno;
  phase = AFTER_CALL;
}

int RECORDER(has_returned)(void) { return phase == AFTER_CALL; }

void RECORDER(end)(void) {
  finish_record(CALL);
  phase = BETWEEN_CALLS;
  if (state == RECORDING && whole >= BATCH_BYTES) flush();
  errno = callers_errno;
  __atomic_clear(&is_busy, __ATOMIC_RELEASE);
}
