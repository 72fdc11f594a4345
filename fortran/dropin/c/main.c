/* Runs a McIDAS command, SUBROUTINE MAIN0. The linker takes this only if a program has no main. */
#include "mcidas.h"

void _gfortran_set_args(int count, char **arguments);
void main0_(void);

int main(int count, char **arguments) {
  _gfortran_set_args(count, arguments);
  if (Mcinit(count, arguments) < 0) {
    fprintf(stderr, "%s: %s\n", arguments[0], Mciniterr());
    return 1;
  }
  main0_();
  return Mccodeget();
}
