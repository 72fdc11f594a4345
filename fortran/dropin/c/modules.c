/* Finds a user's navigation or calibration module by its type, and calls it.
   A module keeps its state in COMMON blocks, so each slot gets a copy of the whole module. */
#define _DEFAULT_SOURCE
#include <ctype.h>
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __ELF__
#include <link.h>
#endif

/* A static program has no loader. */
#pragma weak dlopen
#pragma weak dlsym
#pragma weak dlerror

#ifdef __ELF__
/* Each is null unless the program has it. Every call of ours comes with such a mark. */
void nvxini_(void) __attribute__((weak)), pymcidas_own_nvxini_(void) __attribute__((weak));
void kbxini_(void) __attribute__((weak)), pymcidas_own_kbxini_(void) __attribute__((weak));
void pymcidas_call_1(void) __attribute__((weak));
#define HAS_STRAY(prefix) (prefix##ini_ && !pymcidas_own_##prefix##ini_)
#define IS_IN_A_MODULE (pymcidas_call_1 != NULL)
#else
#define HAS_STRAY(prefix) 0
#define IS_IN_A_MODULE 0
#endif

void pymcidas_emit(int channel, const char *text, int length);
int pymcidas_is_file(const char *path);

enum { ENTRIES = 4, NAME_ROOM = 8, PATH_ROOM = 4096, ERRORS = 2, UNCLAIMED = 0 };

typedef int (*entry)(void *, void *, void *, void *, void *, void *);

struct copy {
  char name[NAME_ROOM]; /* as in nvxtanc */
  int slot;
  entry entries[ENTRIES];
  /* A loaded module has its own copy of this library, which must be told where an area is. */
  void (*lend_area)(int number, const char *path, int length);
  struct copy *next;
};

static struct copy *copies;

#define COMPLAIN(...)                                                   \
  do {                                                                  \
    char text[2 * PATH_ROOM];                                           \
    snprintf(text, sizeof text, __VA_ARGS__);                           \
    pymcidas_emit(ERRORS, text, (int)strlen(text));                     \
  } while (0)

/* `pymcidas build` links a module once for each slot, and each copy calls this before main. */
void pymcidas_add_copy(const char *name, const entry entries[ENTRIES]) {
  struct copy *copy = calloc(1, sizeof *copy);
  if (!copy) abort();
  snprintf(copy->name, NAME_ROOM, "%s", name);
  memcpy(copy->entries, entries, sizeof copy->entries);
  copy->next = copies;
  copies = copy;
}

/* The type comes from a data file, so it may have only characters that are safe in a path. */
static int name_module(const char *prefix, const char word[4], int backwards, char *name) {
  int length = 0, is_padding = 0;
  strcpy(name, prefix);
  for (int k = 0; k < 4; k++) {
    char letter = word[backwards ? 3 - k : k];
    if (letter == ' ' || letter == '\0') {
      is_padding = 1;
    } else if (is_padding || !strchr("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-", letter)) {
      return 0;
    } else {
      name[3 + length++] = letter >= 'A' && letter <= 'Z' ? (char)(letter - 'A' + 'a') : letter;
    }
  }
  name[3 + length] = '\0';
  return length > 0;
}

static struct copy *copy_in(int slot, const char *name) {
  struct copy *copy = copies;
  while (copy && !(copy->slot == slot && strcmp(copy->name, name) == 0)) copy = copy->next;
  return copy;
}

/* Along PYMCIDAS_MODULES. An empty item does not mean the current folder, as it would in PATH. */
static int find_file(const char *name, const char *suffix, char *path) {
  char capitals[NAME_ROOM];
  strcpy(capitals, name);
  for (char *letter = capitals + 3; *letter; letter++) *letter = (char)toupper(*letter);
  const char *folder = getenv("PYMCIDAS_MODULES");
  while (folder && *folder) {
    int length = (int)strcspn(folder, ":");
    for (int k = 0; k < 2 && length > 0; k++) {
      int needed = snprintf(path, PATH_ROOM, "%.*s/%s%s", length, folder, k ? capitals : name, suffix);
      if (needed < PATH_ROOM && pymcidas_is_file(path)) return 1;
    }
    folder += length + (folder[length] == ':');
  }
  return 0;
}

static int copy_file(const char *path, int to) {
  char piece[1 << 14];
  size_t count;
  FILE *from = fopen(path, "rb");
  int is_whole = from != NULL;
  while (is_whole && (count = fread(piece, 1, sizeof piece, from)) > 0)
    is_whole = write(to, piece, count) == (ssize_t)count;
  if (from) {
    is_whole = is_whole && !ferror(from);
    fclose(from);
  }
  return is_whole;
}

/* The loader would crash on a library that is cut short. Its table of sections comes last. */
static int is_truncated(int file) {
#ifdef __ELF__
  ElfW(Ehdr) head;
  struct stat about;
  if (pread(file, &head, sizeof head, 0) != sizeof head || fstat(file, &about) != 0) return 0;
  return memcmp(head.e_ident, ELFMAG, SELFMAG) == 0 &&
         head.e_shoff + (size_t)head.e_shnum * head.e_shentsize > (size_t)about.st_size;
#else
  return 0;
#endif
}

/* The loader shares a library among all who open one file, so each slot opens a file of its own. */
static void *open_privately(const char *path) {
  static int opened;
  char private[PATH_ROOM];
  const char *folder = getenv("TMPDIR");
  if (!folder || !*folder) folder = "/tmp";
  snprintf(private, sizeof private, "%s/pymcidas-module-%d-XXXXXX", folder, opened++);
  int file = mkstemp(private);
  int is_copied = file >= 0 && copy_file(path, file);
  if (!is_copied) COMPLAIN("cannot copy %s to %s: %s\n", path, folder, strerror(errno));
  if (file < 0) return NULL;
  if (is_copied && is_truncated(file)) {
    COMPLAIN("%s does not load: it is truncated\n", path);
    is_copied = 0;
  }
  close(file);
  void *library = is_copied ? dlopen(private, RTLD_NOW | RTLD_LOCAL) : NULL;
  if (is_copied && !library) COMPLAIN("%s does not load: %s\n", path, dlerror());
  unlink(private);
  return library;
}

static struct copy *load(const char *name, const char *path) {
  static const char *const symbols[2][ENTRIES] = {{"nvxini_", "nvxsae_", "nvxeas_", "nvxopt_"},
                                                  {"kbxini_", "kbxcal_", "kbxopt_", NULL}};
  entry entries[ENTRIES] = {NULL};
  if (!dlopen) {
    COMPLAIN("cannot load %s: this program is static, or was linked without -ldl\n", path);
    return NULL;
  }
  void *library = open_privately(path);
  if (!library) return NULL;
  if (!dlsym(library, "pymcidas_call_1")) {
    COMPLAIN("%s is no loadable module: make it with pymcidas build\n", path);
    return NULL;
  }
  for (int k = 0; k < ENTRIES; k++) {
    const char *symbol = symbols[name[0] == 'k'][k];
    if (symbol && !(*(void **)&entries[k] = dlsym(library, symbol))) {
      COMPLAIN("%s has no %.6s\n", path, symbol);
      return NULL;
    }
  }
  pymcidas_add_copy(name, entries);
  *(void **)&copies->lend_area = dlsym(library, "pymcidas_lend_area_1");
  return copies;
}

/* Where the user has a module that cannot serve, ours must not stand in for it in silence. */
static void tell_of_unused(const char *name) {
  static const char *const unbuilt[] = {".dlm", ".for", ".f", ".f90", ".c", ".py"};
  static char last_told[NAME_ROOM];
  char path[PATH_ROOM];
  for (size_t k = 0; k < sizeof unbuilt / sizeof *unbuilt; k++) {
    if (strcmp(last_told, name) == 0 || !find_file(name, unbuilt[k], path)) continue;
    strcpy(last_told, name);
    COMPLAIN("%s is not used: a program needs %s.so, which pymcidas build makes\n", path, name);
  }
}

static void tell_of_stray(const char *prefix) {
  static int is_told[2];
  int is_calibration = prefix[0] == 'k';
  if (is_told[is_calibration] || !(is_calibration ? HAS_STRAY(kbx) : HAS_STRAY(nvx))) return;
  is_told[is_calibration] = 1;
  COMPLAIN("this program's own %sini is not used by the slots. To use it, name its file %sTYPE.dlm "
           "or %sTYPE.f, and link with: pymcidas build PROGRAM %sTYPE.dlm\n",
           prefix, prefix, prefix, prefix);
}

/* The slot's copy of the module for a type, or null. If there is one that does not load, it says
   why and sets `has_failed`. */
struct copy *pymcidas_find_module(const char *prefix, int slot, const char word[4], int *has_failed) {
  char name[NAME_ROOM], path[PATH_ROOM];
  *has_failed = 0;
  /* A module that hands its work on to one of our types must not find itself. */
  if (IS_IN_A_MODULE) return NULL;
  for (int backwards = 0; backwards < 2; backwards++) {
    if (!name_module(prefix, word, backwards, name)) continue;
    struct copy *copy = copy_in(slot, name);
    if (!copy) copy = copy_in(UNCLAIMED, name);
    if (!copy && find_file(name, ".so", path)) *has_failed = !(copy = load(name, path));
    if (copy) copy->slot = slot;
    if (copy || *has_failed) return copy;
    tell_of_unused(name);
  }
  tell_of_stray(prefix);
  return NULL;
}

int pymcidas_call_module(const struct copy *copy, int number, void *a, void *b, void *c, void *d,
                         void *e, void *f) {
  return copy->entries[number](a, b, c, d, e, f);
}

void pymcidas_lend_to_module(const struct copy *copy, int number, const char *path, int length) {
  if (copy->lend_area) copy->lend_area(number, path, length);
}
