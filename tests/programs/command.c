/* A McIDAS command in C, which reads a line of an area and locates it. */
#include "mcidas.h"

extern void redara_(Fint *, Fint *, Fint *, Fint *, Fint *, void *);
extern Fint nvset_(const char *, Fint *, FsLen);
extern Fint nv1sae_(Freal *, Freal *, Freal *, Freal *, Freal *, Freal *);
extern void sdest_(const char *, Fint *, FsLen);

int main(int argc, char **argv) {
  static const char *const keys[] = {"LIN.E", "DAY", "NAME"};
  const char *name, *quote;
  int area, line, day, zero = 0, two = 2, later, clock, word = 0;
  unsigned char values[2];
  Freal image[3] = {1, 2, 0}, lat, lon;
  time_t seconds;

  if (Mcinit(argc, argv) < 0) {
    fprintf(stderr, "%s\n", Mciniterr());
    return 1;
  }
  if (Mccmdkey(3, keys) < 0 || Mccmdint(NULL, 1, "the area", 1, 0, 9999, &area) < 0) {
    Mccodeset(2);
    return Mccodeget();
  }
  Mccmdint("LIN.E", 1, "the line", 0, 1, 0, &line);
  Mccmdiyd("DAY", 1, "the day", 0, 1, 0, &day);
  Mccmdstr("NAME", 1, "none", &name);
  Mccmdquo(&quote);
  printf("%s|%s|%d|", name, quote, Mccmdnum(" "));
  Mcdaytimetosec(day, 120000, &seconds);
  Mcsectodaytime(seconds + 86400, &later, &clock);
  Mcprintf("%d %d\n", later, clock);
  redara_(&area, &line, &zero, &two, &two, values);
  sdest_("VALUE and more", &two, 5);
  nvset_("AREA", &area, 4);
  nv1sae_(&image[0], &image[1], &image[2], &lat, &lon, &image[2]);
  Mcdprintf("unseen\n");
  Mceprintf("%d %d %.1f %.1f\n", values[0], values[1], lat, lon);
  Mcwrite(name, 4, sizeof area, &area);
  printf("%d", Mcread(name, 0, sizeof word, &word));
  printf(" %d %s", word == (int)MCMISSING4, Mcpathname(name));
  printf(" %d\n", Mcremove(name));
  return Mccodeget();
}
