/* A micro:bit V1 has 256 KB of flash. The link fails if the code outgrows the first 48. */
MEMORY {
  CODE (rx) : ORIGIN = 0, LENGTH = 48K
  TABLES (r) : ORIGIN = 127K, LENGTH = 68K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 16K
}

ENTRY(on_reset)

SECTIONS {
  .text : {
    KEEP(*(.vectors))
    *(.text* .rodata*)
    . = ALIGN(8);
  } > CODE
  /DISCARD/ : { *(.ARM.exidx*) }

  /* At the bottom of RAM, an overflow faults and damages nothing. */
  .stack (NOLOAD) : { . += 1536; stack_top = .; } > RAM
  .data : ALIGN(8) { data_start = .; *(.data*) . = ALIGN(4); data_end = .; } > RAM AT > CODE
  data_source = LOADADDR(.data);
  .bss (NOLOAD) : { *(.bss* COMMON) . = ALIGN(4); bss_end = .; } > RAM

  /* The headers of banks.c, each just before the pages of its array. */
  .bank0 128K - 12 : { *(.bank0) } > TABLES
  .bank1 161K - 12 : { *(.bank1) } > TABLES
  .switch 194K - 12 : { *(.switch) } > TABLES
}
