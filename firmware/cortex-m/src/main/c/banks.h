/* What the Java firmware keeps in flash. */
#ifndef BANKS_H
#define BANKS_H

#include <stdint.h>

/* A Java byte[] whose elements start a page: bank 0, bank 1 or, for 2, the switch. */
void *stored_array(int32_t index);

/* The id that a table must carry, or 0 for any. */
int32_t board_id(void);

#endif
