/* The nRF51822 of a micro:bit V1. */
#include "chip.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))

#define CLOCK_START_CRYSTAL REGISTER(0x40000000)
#define UART_START_RX REGISTER(0x40002000)
#define UART_START_TX REGISTER(0x40002008)
#define UART_RX_READY REGISTER(0x40002108)
#define UART_TX_READY REGISTER(0x4000211C)
#define UART_INTERRUPT_SET REGISTER(0x40002304)
#define UART_ENABLE REGISTER(0x40002500)
#define UART_TX_PIN REGISTER(0x4000250C)
#define UART_RX_PIN REGISTER(0x40002514)
#define UART_RX REGISTER(0x40002518)
#define UART_TX REGISTER(0x4000251C)
#define UART_BAUD REGISTER(0x40002524)
#define TIMER_START REGISTER(0x40008000)
#define TIMER_STOP REGISTER(0x40008004)
#define TIMER_CLEAR REGISTER(0x4000800C)
#define TIMER_CAPTURE REGISTER(0x40008040)
#define TIMER_WIDTH REGISTER(0x40008508)
#define TIMER_PRESCALER REGISTER(0x40008510)
#define TIMER_CAPTURED REGISTER(0x40008540)
#define NVMC_READY REGISTER(0x4001E400)
#define NVMC_MODE REGISTER(0x4001E504)
#define NVMC_ERASE_PAGE REGISTER(0x4001E508)
#define GPIO_SET REGISTER(0x50000508)
#define GPIO_MAKE_OUTPUT REGISTER(0x50000518)
#define GPIO_CONFIGURE(pin) REGISTER(0x50000700 + 4 * (pin))
#define NVIC_ENABLE REGISTER(0xE000E100)
#define NVIC_CLEAR_PENDING REGISTER(0xE000E280)

enum { TX_PIN = 24, RX_PIN = 25, AS_INPUT = 0, OF_32_BITS = 3 };
enum { UART_ON = 4, BAUD_115200 = 0x01D7E000, ON_RX_READY = 1 << 2, UART_INTERRUPT = 1 << 2 };
enum { READ_ONLY, WRITING, ERASING };

void chip_start(void) {
  CLOCK_START_CRYSTAL = 1;
  TIMER_WIDTH = OF_32_BITS;
  TIMER_PRESCALER = 0;
  GPIO_SET = 1 << TX_PIN;
  GPIO_MAKE_OUTPUT = 1 << TX_PIN;
  GPIO_CONFIGURE(RX_PIN) = AS_INPUT;
  UART_TX_PIN = TX_PIN;
  UART_RX_PIN = RX_PIN;
  UART_ENABLE = UART_ON;
  UART_BAUD = BAUD_115200;
  UART_START_TX = 1;
  UART_START_RX = 1;
  /* A masked interrupt still ends a WFI, so it needs no handler. */
  __asm__ volatile("cpsid i");
  UART_INTERRUPT_SET = ON_RX_READY;
  NVIC_ENABLE = UART_INTERRUPT;
}

int32_t uart_read(void) {
  while (!UART_RX_READY) {
    __asm__ volatile("wfi");
    NVIC_CLEAR_PENDING = UART_INTERRUPT;
  }
  UART_RX_READY = 0;
  return (int32_t)UART_RX;
}

void uart_write(int32_t octet) {
  UART_TX_READY = 0;
  UART_TX = (uint8_t)octet;
  while (!UART_TX_READY) {
  }
}

static void set_flash_mode(uint32_t mode) {
  while (!NVMC_READY) {
  }
  NVMC_MODE = mode;
}

void flash_erase(void *start, int32_t length) {
  const volatile uint32_t *words = start;
  for (int32_t i = 0; 4 * i < length; i++) {
    if (words[i] != UINT32_MAX) {
      set_flash_mode(ERASING);
      NVMC_ERASE_PAGE = (uintptr_t)(words + i) / FLASH_PAGE_BYTES * FLASH_PAGE_BYTES;
      set_flash_mode(READ_ONLY);
    }
  }
}

void flash_write(void *to, const void *from, int32_t length) {
  volatile uint32_t *word = to;
  const uint8_t *bytes = from;
  for (int32_t at = 0; at < length; at += 4) {
    uint32_t value = 0;
    for (int32_t i = at + 3; i >= at; i--) {
      value = value << 8 | (i < length ? bytes[i] : 0xFFu);
    }
    set_flash_mode(WRITING);
    *word++ = value;
    set_flash_mode(READ_ONLY);
  }
}

void stopwatch_start(void) {
  TIMER_CLEAR = 1;
  TIMER_START = 1;
}

int32_t stopwatch_stop(void) {
  TIMER_CAPTURE = 1;
  TIMER_STOP = 1;
  return (int32_t)TIMER_CAPTURED;
}
