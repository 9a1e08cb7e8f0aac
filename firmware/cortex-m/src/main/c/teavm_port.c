/*
 * Stands in for the parts of TeaVM's runtime that want an operating system. The firmware has one
 * thread, tells no time, prints nothing and allocates only at its start.
 */
#include <stdlib.h>
#include <time.h>

#include "fiber.h"
#include "log.h"
#include "memory.h"
#include "stack.h"
#include "stringhash.h"

enum { HEAP_BYTES = 1536, REGIONS = HEAP_BYTES / teavm_gc_regionSize + 1, MOST_ROOTS = 32 };

static alignas(8) char heap[HEAP_BYTES];
static alignas(8) char collector_work[HEAP_BYTES / 16];
static int16_t regions[REGIONS];
static char cards[REGIONS];
static void **roots[1 + MOST_ROOTS]; /* their count comes first */

void *teavm_gc_heapAddress = heap;
void *teavm_gc_gcStorageAddress = collector_work;
int32_t teavm_gc_gcStorageSize = sizeof collector_work;
void *teavm_gc_regionsAddress = regions;
void *teavm_gc_cardTable = cards;
int32_t teavm_gc_regionMaxCount = REGIONS;
int64_t teavm_gc_availableBytes = HEAP_BYTES;
int64_t teavm_gc_minAvailableBytes = HEAP_BYTES;
int64_t teavm_gc_maxAvailableBytes = HEAP_BYTES;
void ***teavm_gc_staticRoots = roots;

void teavm_registerStaticGcRoots(void ***more, int count) {
  intptr_t held = (intptr_t)roots[0];
  if (held + count > MOST_ROOTS) {
    abort();
  }
  while (count--) {
    roots[++held] = *more++;
  }
  roots[0] = (void **)held;
}

void teavm_initStaticGcRoots(void) {}
void teavm_initHeap(int64_t least, int64_t most) {}
void teavm_gc_resizeHeap(int64_t size) {}

/* No call has an exception handler, so one entry serves for all. */
TeaVM_CallSite teavm_callSites[1];

/* Nothing interns a string. */
TeaVM_String *teavm_registerString(TeaVM_String *string) { return string; }
void *teavm_stringHashtableCurrent(void) { return NULL; }
void teavm_stringHashtableRewind(void) {}
void teavm_stringHashtableNext(void) {}
void teavm_stringHashtableDelete(void) {}
void teavm_stringHashtableUpdateRef(void *string) {}

void teavm_initFiber(void) {}
void teavm_waitFor(int64_t timeout) { abort(); }
void teavm_interrupt(void) {}

void teavm_initTime(void) {}
int64_t teavm_currentTimeMillis(void) { return 0; }

/* The linker sends calls of the library's functions here. */
time_t __wrap_time(time_t *result) { return 0; }
void __wrap_srand(unsigned seed) {}
char *__wrap_setlocale(int category, const char *locale) { return NULL; }

void teavm_gc_writeHeapDump(void) {}
void teavm_printString(char16_t *text) {}
void teavm_printWString(wchar_t *text) {}
void teavm_printInt(int32_t value) {}
void teavm_logchar(int32_t character) {}

/* Only command-line arguments are decoded, and there are none. */
size_t mbrtoc16(char16_t *out, const char *text, size_t length, mbstate_t *state) { abort(); }
