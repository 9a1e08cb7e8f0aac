/* What both images need of the chip. nrf51.c has it for a micro:bit; a port replaces that file. */
#ifndef CHIP_H
#define CHIP_H

#include <stdint.h>

#define FLASH_PAGE_BYTES 1024

/* Starts the UART at 115,200 baud, 8N1. */
void chip_start(void);

/* Sleeps until a byte arrives, and returns it. */
int32_t uart_read(void);

void uart_write(int32_t octet);

/* Erases the pages under `length` bytes from the start of one, but spares those that are blank. */
void flash_erase(void *start, int32_t length);

/* Writes to erased flash. `to` is a multiple of four. */
void flash_write(void *to, const void *from, int32_t length);

void stopwatch_start(void);

/* The CPU cycles since the start, at 16 MHz. */
int32_t stopwatch_stop(void);

#endif
