/* Rust's standard library takes its random numbers from this library, which Wine 8 lacks. */

__declspec(dllimport) unsigned char SystemFunction036(void *buffer, unsigned long length);

__declspec(dllexport) int ProcessPrng(unsigned char *buffer, unsigned long long length) {
    return SystemFunction036(buffer, (unsigned long)length);
}

/* Stands for the C run time, which would take a minute to build. */
int DllMainCRTStartup(void) {
    return 1;
}
