/* Interpolates the price of stored energy between the knots of a plan. Private to the runtime. */
#ifndef GLEANER_PRICES_H
#define GLEANER_PRICES_H

#include "gleaner_format.h"

enum { OCTAVE = 301, MANTISSA_BITS = 13, FRACTION_BITS = 7, WHOLE = 1 << FRACTION_BITS };

/* Where a decision stands. One axis serves first for the slots and then for the battery. */
typedef struct place {
  const uint8_t *knots;
  uint8_t count;
  uint8_t knot_width;
  uint8_t shift; /* knot x stands at x << shift */
  uint8_t low;   /* the knots on each side of the value last sought */
  uint8_t high;
  uint8_t fraction; /* of the way from low to high, in 128ths */
  uint8_t price_width;
  uint8_t state;

  /* The slot's prices are a blend of two rows of codes. */
  uint16_t early_weight; /* levels for each code, in 128ths */
  uint16_t late_weight;
  int16_t to_late_row;
  int16_t base;
  int plane_step; /* from one action's plane to the next; 0 if they share one */
  const uint8_t *early_row;
} place;

INLINE int at_most(int value, int most) { return value < most ? value : most; }

INLINE int at_least(int value, int least) { return value > least ? value : least; }

/* level / 301, for levels from 0 to 12,000. A Cortex-M0 cannot divide. */
INLINE int octaves(int level) { return (int)((uint32_t)level * 13935 >> 22); }

/* The quantity of a level, rounded down and at most 32,767. */
OUTLINE int linear(int level) {
  if ((unsigned)level >= (MANTISSA_BITS + 2) * OCTAVE) {
    return level < 0 ? 0 : MAX_WORD;
  }
  int octave = octaves(level);
  int r = level - octave * OCTAVE;
  int mantissa = 8192 + (int)((uint32_t)r * (uint32_t)(143 + (r >> 2)) >> 3);
  return 2 * mantissa >> (MANTISSA_BITS + 1 - octave);
}

/* part / whole in 128ths, for 0 <= part <= whole and whole > 0. */
INLINE uint8_t fraction(unsigned part, unsigned whole) {
  while (whole > MAX_COUNT) {
    part >>= 1;
    whole >>= 1;
  }
  unsigned quotient = 1; /* this bit leaves the byte after the eighth step */
  do {
    quotient *= 2;
    if (part >= whole) {
      part -= whole;
      quotient++;
    }
    part *= 2;
  } while (quotient <= MAX_COUNT);
  return (uint8_t)quotient;
}

INLINE unsigned knot(const place *p, int index) {
  const uint8_t *at = p->knots + index;
  return (unsigned)(p->knot_width == 1 ? byte_at(at) : word_at(at + index)) << p->shift;
}

/* Finds a value on an axis that runs round after `period`. With 0, the nearest knot holds. */
OUTLINE void seek(place *p, unsigned value, unsigned period) {
  unsigned to = knot(p, 0);
  if (value < to) {
    value = period ? value + period : to;
  }
  to += period;
  p->high = 0;
  int low = p->count - 1;
  unsigned from;
  while ((from = knot(p, low)) > value) {
    to = from;
    p->high = (uint8_t)low--;
  }
  p->low = (uint8_t)low;
  p->fraction = value < to ? fraction(value - from, to - from) : 0;
}

/* The number of edges at or below an SNR. */
INLINE int state_of(const uint8_t *image, int snr) {
  int low = 0;
  int high = byte_at(image + STATES_AT) - 1;
  while (low < high) {
    int middle = (low + high) >> 1;
    if (signed_at(image + HEADER_BYTES + 2 * middle) <= snr) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

/* Moves to a day, a slot and the state in `p`, and turns the axis to the battery. */
INLINE void seek_slot(place *p, const gleaner_table *table, int day, int slot) {
  const uint8_t *image = table->image;
  const uint8_t *plan = table->plans;
  while (at_most(day, LAST_DAY) > word_at(plan + PLAN_LAST_DAY_AT)) {
    plan += word_at(plan);
  }
  int slots = word_at(image + SLOTS_AT);
  p->knots = plan + PLAN_HEADER_BYTES;
  p->count = (uint8_t)byte_at(plan + PLAN_SLOT_KNOTS_AT);
  p->knot_width = (uint8_t)knot_width(slots - 1);
  p->shift = 0;
  seek(p, (unsigned)at_least(at_most(slot, slots), 1) - 1,
       byte_at(image + FLAGS_AT) & REPEATS ? (unsigned)slots : 0);

  int step = byte_at(plan + PLAN_STEP_AT);
  p->late_weight = (uint16_t)(step * p->fraction);
  p->early_weight = (uint16_t)(step * (WHOLE - p->fraction));
  p->base = (int16_t)signed_at(plan + PLAN_BASE_AT);

  int rows = p->count;
  p->knots += rows * p->knot_width;
  p->count = (uint8_t)byte_at(plan + PLAN_BATTERY_KNOTS_AT);
  p->shift = (uint8_t)byte_at(image + BATTERY_SHIFT_AT);
  p->knot_width = (uint8_t)knot_width(word_at(image + CAPACITY_AT) >> p->shift);

  int flags = byte_at(image + FLAGS_AT);
  p->price_width = flags & WIDE ? 2 : 1;
  int row_bytes = p->count * p->price_width;
  p->to_late_row = (int16_t)((p->high - p->low) * row_bytes);
  p->plane_step = 0;
  if (flags & BY_ACTION) {
    p->plane_step = rows * row_bytes;
    rows *= menu_size(image);
  }
  int early = p->low + (flags & BY_STATE ? p->state * rows : 0);
  p->early_row = p->knots + p->count * p->knot_width + early * row_bytes;
}

/* The price at the battery last sought. Blending codes rounds just as blending levels does. */
OUTLINE int price_level(const place *p) {
  const uint8_t *at = p->early_row + p->low * p->price_width;
  int to_high = (p->high - p->low) * p->price_width;
  uint32_t low = 0;
  uint32_t high = 0;
  int bytes = p->price_width;
  do {
    const uint8_t *late = at + p->to_late_row;
    low = low * 256 + (uint32_t)byte_at(at) * p->early_weight +
          (uint32_t)byte_at(late) * p->late_weight;
    high = high * 256 + (uint32_t)byte_at(at + to_high) * p->early_weight +
           (uint32_t)byte_at(late + to_high) * p->late_weight;
    at++;
  } while (--bytes);
  low >>= FRACTION_BITS;
  high >>= FRACTION_BITS;
  return p->base + (int)((low * WHOLE + (high - low) * p->fraction) >> FRACTION_BITS);
}

INLINE int stored_quanta(const uint8_t *image, int battery) {
  return at_least(at_most(battery, word_at(image + CAPACITY_AT)), 0);
}

#endif
