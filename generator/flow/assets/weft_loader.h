/* Written by weft. Loads an image from `weft image` into a running matcher. C99, with no library calls. */
#ifndef WEFT_LOADER_H
#define WEFT_LOADER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The matcher's AXI4-Lite port. Offsets are in bytes. Accesses must be of whole words and arrive in order. */
typedef struct {
    uint32_t (*read)(void* context, uint32_t offset);
    void (*write)(void* context, uint32_t offset, uint32_t value);
    void* context;
} weft_bus;

typedef enum {
    WEFT_LOADED,
    WEFT_NOT_AN_IMAGE,
    WEFT_UNKNOWN_VERSION,
    WEFT_DAMAGED_IMAGE,
    WEFT_NOT_A_MATCHER,
    WEFT_OTHER_DESIGN,
    WEFT_STILL_BUSY
} weft_status;

/* Checks the whole image, holds the input at the end of the current record, waits for the last events to be
 * taken, writes the tables, and lets the input go on. Someone else must keep taking events meanwhile. It
 * gives up after `polls` reads of the matcher's state. Unless it returns WEFT_LOADED, the tables are as they
 * were. */
weft_status weft_load(const weft_bus* bus, const void* image, size_t size, uint32_t polls);

const char* weft_status_text(weft_status status);

#ifdef __cplusplus
}
#endif

#endif
