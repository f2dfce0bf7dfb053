/* NSS offers its FIPS token under another entry point than the standard's. */
#include <dlfcn.h>

unsigned long C_GetFunctionList(void **list) {
    unsigned long (*fips)(void **) = dlsym(dlopen("libsoftokn3.so", RTLD_NOW), "FC_GetFunctionList");
    return fips(list);
}
