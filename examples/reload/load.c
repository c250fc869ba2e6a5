/* Loads an image on Linux, through a UIO device whose first mapping is the matcher's AXI4-Lite port.
 * usage: load /dev/uioN IMAGE */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */

#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "weft_loader.h"

static uint32_t read_register(void* base, uint32_t offset) {
    return ((volatile uint32_t*)base)[offset / 4];
}

static void write_register(void* base, uint32_t offset, uint32_t value) {
    ((volatile uint32_t*)base)[offset / 4] = value;
}

int main(int argc, char** argv) {
    if (argc != 3) {
        fputs("usage: load /dev/uioN IMAGE\n", stderr);
        return 2;
    }
    struct stat facts;
    const int file = open(argv[2], O_RDONLY);
    const void* image = file < 0 || fstat(file, &facts) != 0
                            ? MAP_FAILED
                            : mmap(NULL, (size_t)facts.st_size, PROT_READ, MAP_PRIVATE, file, 0);
    if (image == MAP_FAILED) {
        perror(argv[2]);
        return 2;
    }
    const int device = open(argv[1], O_RDWR | O_SYNC);
    void* base = device < 0 ? MAP_FAILED : mmap(NULL, 32, PROT_READ | PROT_WRITE, MAP_SHARED, device, 0);
    if (base == MAP_FAILED) {
        perror(argv[1]);
        return 2;
    }
    const weft_bus bus = {read_register, write_register, base};
    const weft_status status = weft_load(&bus, image, (size_t)facts.st_size, 10000000);
    fprintf(stderr, "%s\n", weft_status_text(status));
    return status == WEFT_LOADED ? 0 : 1;
}
