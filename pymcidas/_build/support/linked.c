/* Joins one copy of a module to a program, before main. The build defines NAME. */
#ifdef CALIBRATION
int kbxini_(void), kbxcal_(void), kbxopt_(void);
static int (*const entries[4])(void) = {kbxini_, kbxcal_, kbxopt_};
#else
int nvxini_(void), nvxsae_(void), nvxeas_(void), nvxopt_(void);
static int (*const entries[4])(void) = {nvxini_, nvxsae_, nvxeas_, nvxopt_};
#endif

void pymcidas_add_copy(const char *name, int (*const entries[4])(void));

__attribute__((constructor)) static void join(void) { pymcidas_add_copy(NAME, entries); }
