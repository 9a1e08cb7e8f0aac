/* From reset to main on any Cortex-M0. */
#include "chip.h"

#define RESET_CONTROL (*(volatile uint32_t *)0xE000ED0C)
#define RESET_REQUEST 0x05FA0004

extern uint32_t stack_top[], data_source[], data_start[], data_end[], bss_end[];

int main(int argc, char **argv);
void on_reset(void);
void abort(void);

/* A node that nobody can reach is better restarted than stopped. */
void abort(void) {
  RESET_CONTROL = RESET_REQUEST;
  for (;;) {
  }
}

void on_reset(void) {
  const uint32_t *source = data_source;
  for (volatile uint32_t *word = data_start; word != bss_end; word++) {
    *word = (uintptr_t)word < (uintptr_t)data_end ? *source++ : 0;
  }
  chip_start();
  main(0, 0);
  abort();
}

__attribute__((used, section(".vectors"))) static const struct {
  uint32_t *stack;
  void (*reset)(void);
  void (*non_maskable)(void);
  void (*hard_fault)(void);
} vectors = {stack_top, on_reset, abort, abort};
