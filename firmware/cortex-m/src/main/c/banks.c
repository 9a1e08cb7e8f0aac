#include "banks.h"

/* How TeaVM starts an array. The mark tells its collector to leave the object alone. */
typedef struct array_header {
  uint32_t class_and_mark;
  uint32_t monitor;
  int32_t length;
} array_header;

#define MARKED 0x80000000

/* microbit.ld puts each header at the end of a page, so that erasing the elements spares it. */
__attribute__((section(".bank0"))) static const array_header bank0 = {MARKED, 0, INT16_MAX};
__attribute__((section(".bank1"))) static const array_header bank1 = {MARKED, 0, INT16_MAX};
__attribute__((section(".switch"))) static const array_header bank_switch = {MARKED, 0, 1};

void *stored_array(int32_t index) {
  return (void *)(index == 0 ? &bank0 : index == 1 ? &bank1 : &bank_switch);
}

int32_t board_id(void) { return (int32_t)BOARD_ID; }
