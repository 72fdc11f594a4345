/* Tells which x86-64 level this processor and its operating system can run. */
#include <Python.h>

static int highest_level(void) {
#if defined(__x86_64__)
#define HAS __builtin_cpu_supports
    __builtin_cpu_init();
    if (!(HAS("ssse3") && HAS("sse4.1") && HAS("sse4.2") && HAS("popcnt"))) return 1;
    if (!(HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2"))) return 2;
    if (!(HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq")
          && HAS("avx512vl"))) return 3;
    return 4;
#else
    return 1;
#endif
}

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_processor", NULL, -1, NULL};

PyMODINIT_FUNC PyInit__processor(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddIntConstant(module, "HIGHEST_LEVEL", highest_level()) < 0)
        Py_CLEAR(module);
    return module;
}
