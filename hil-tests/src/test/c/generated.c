/* Uses the library that 'generate' writes: prints the status, then the quanta at each millivolt. */
#include <stdio.h>

#include "gleaner_table.h"

int main(void) {
  static gleaner_table table;
  printf("%d\n", (int)gleaner_open(&table, gleaner_table_image, GLEANER_TABLE_BYTES,
                                   GLEANER_TABLE_BOARD_ID));
#if GLEANER_TABLE_HAS_STORE
  for (int32_t millivolts = 0; millivolts <= 6000; millivolts++) {
    printf("%d\n", gleaner_table_quanta(millivolts));
  }
#endif
  return 0;
}
