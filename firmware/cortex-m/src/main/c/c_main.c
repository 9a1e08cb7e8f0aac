/*
 * The C runtime behind a UART. At reset it opens the table at TABLE_ADDRESS and sends the status.
 * Then it answers each day, slot, battery and SNR with the action, the claim and the cycles that
 * the decision took, which are two words. Words are big-endian.
 */
#include "chip.h"
#include "gleaner.h"

#define TABLE_ADDRESS ((const uint8_t *)0x20000)

static gleaner_table table;

static int16_t read_word(void) {
  int32_t high = uart_read();
  return (int16_t)(high << 8 | uart_read());
}

static void write_word(int32_t value) {
  uart_write(value >> 8);
  uart_write(value);
}

int main(int argc, char **argv) {
  (void)argc;
  (void)argv;
  uart_write((int32_t)gleaner_open(&table, TABLE_ADDRESS, INT16_MAX, BOARD_ID));
  for (;;) {
    int16_t day = read_word();
    int16_t slot = read_word();
    int16_t battery = read_word();
    int16_t snr = read_word();
    stopwatch_start();
    int16_t action = gleaner_decide(&table, day, slot, battery, snr);
    int32_t cycles = stopwatch_stop();
    write_word(action);
#if GLEANER_SHARING
    write_word(gleaner_claim(&table, day, slot, battery, snr));
#else
    write_word(0);
#endif
    write_word(cycles >> 16);
    write_word(cycles);
  }
}
