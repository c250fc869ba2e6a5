/* Written by weft. */
#include "weft_loader.h"

/* The registers, by their offsets. */
enum {
    WEFT_FORMAT = 0x00,
    WEFT_IDENTITY = 0x04,
    WEFT_HOLD = 0x0C,
    WEFT_HELD = 0x10,
    WEFT_ADDRESS = 0x14,
    WEFT_DATA = 0x18
};

/* The fields of an image's header, by their offsets. */
enum {
    WEFT_AT_VERSION = 8,
    WEFT_AT_SIZE = 12,
    WEFT_AT_IDENTITY = 16,
    WEFT_AT_RUN_COUNT = 24,
    WEFT_AT_RUNS = 28
};

#define WEFT_REGISTER_FORMAT 0x57540001u
#define WEFT_IMAGE_VERSION 1u

static uint32_t word_at(const unsigned char* image, size_t at) {
    return image[at] | (uint32_t)image[at + 1] << 8 | (uint32_t)image[at + 2] << 16 |
           (uint32_t)image[at + 3] << 24;
}

static uint32_t checksum(const unsigned char* bytes, size_t size) {
    uint32_t crc = 0xFFFFFFFFu;
    for (size_t at = 0; at < size; ++at) {
        crc ^= bytes[at];
        for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ ((crc & 1u) ? 0xEDB88320u : 0u);
    }
    return ~crc;
}

/* Says whether the runs lie before `end`, and writes them if there is a bus. */
static int visit_runs(const weft_bus* bus, const unsigned char* image, size_t end) {
    size_t at = WEFT_AT_RUNS;
    for (uint32_t runs = word_at(image, WEFT_AT_RUN_COUNT); runs > 0; --runs) {
        if (end - at < 8 || (end - at - 8) / 4 < word_at(image, at + 4)) return 0;
        if (bus) bus->write(bus->context, WEFT_ADDRESS, word_at(image, at));
        const size_t run_end = at + 8 + 4 * (size_t)word_at(image, at + 4);
        for (at += 8; at < run_end; at += 4) {
            if (bus) bus->write(bus->context, WEFT_DATA, word_at(image, at));
        }
    }
    return 1;
}

weft_status weft_load(const weft_bus* bus, const void* image, size_t size, uint32_t polls) {
    const unsigned char* bytes = (const unsigned char*)image;
    for (size_t at = 0; at < WEFT_AT_VERSION; ++at) {
        if (at == size || bytes[at] != (unsigned char)"WEFTIMG"[at]) return WEFT_NOT_AN_IMAGE;
    }
    if (size < WEFT_AT_RUNS + 4) return WEFT_DAMAGED_IMAGE;
    if (word_at(bytes, WEFT_AT_VERSION) != WEFT_IMAGE_VERSION) return WEFT_UNKNOWN_VERSION;
    const size_t end = size - 4;
    if (word_at(bytes, WEFT_AT_SIZE) != size || word_at(bytes, end) != checksum(bytes, end) ||
        !visit_runs(NULL, bytes, end))
        return WEFT_DAMAGED_IMAGE;

    if (bus->read(bus->context, WEFT_FORMAT) != WEFT_REGISTER_FORMAT) return WEFT_NOT_A_MATCHER;
    for (uint32_t at = 0; at < 8; at += 4) {
        if (bus->read(bus->context, WEFT_IDENTITY + at) != word_at(bytes, WEFT_AT_IDENTITY + at))
            return WEFT_OTHER_DESIGN;
    }

    bus->write(bus->context, WEFT_HOLD, 1);
    while (!bus->read(bus->context, WEFT_HELD)) {
        if (polls-- > 1) continue;
        bus->write(bus->context, WEFT_HOLD, 0);
        return WEFT_STILL_BUSY;
    }
    visit_runs(bus, bytes, end);
    bus->write(bus->context, WEFT_HOLD, 0);
    return WEFT_LOADED;
}

const char* weft_status_text(weft_status status) {
    switch (status) {
        case WEFT_LOADED: return "the image is loaded";
        case WEFT_NOT_AN_IMAGE: return "this is not a Weft image";
        case WEFT_UNKNOWN_VERSION: return "the image is of a version that this loader does not know";
        case WEFT_DAMAGED_IMAGE: return "the image is damaged or cut short";
        case WEFT_NOT_A_MATCHER: return "the bus does not lead to a reloadable Weft matcher";
        case WEFT_OTHER_DESIGN: return "the image was made for another design";
        case WEFT_STILL_BUSY: return "the current record has not ended, or its events are not being taken";
    }
    return "unknown status";
}
