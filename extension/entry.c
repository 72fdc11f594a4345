/* Gives the glue, which is compiled once, a module name for each instruction-set level. */
#include <Python.h>

PyObject *PyInit__fortran(void);

PyMODINIT_FUNC ENTRY(void) { return PyInit__fortran(); }
