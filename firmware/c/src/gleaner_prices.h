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

/* level / 301, for levels from 0 to 12,000, and over 900 for negative ones. A Cortex-M0 cannot
 * divide. */
INLINE int octaves(int level) { return (int)((uint32_t)level * 13935 >> 22); }

/* The quantity of a level, rounded down and at most 32,767. */
INLINE int linear_inline(int level) {
  int octave = octaves(level);
  if (LIKELY(octave <= MANTISSA_BITS + 1)) {
    int r = level - octave * OCTAVE;
    uint32_t mantissa = 8192 + ((uint32_t)r * (uint32_t)(143 + (r >> 2)) >> 3);
    return (int)(mantissa << octave >> MANTISSA_BITS);
  }
  return level < 0 ? 0 : MAX_WORD;
}

/* The same for all but the menu's loop, to save flash. */
OUTLINE int linear(int level) { return linear_inline(level); }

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

INLINE unsigned knot(const uint8_t *at, int width) {
  return (unsigned)(width == 1 ? byte_at(at) : word_at(at));
}

/* Finds a value on an axis that runs round after `period`. With 0, the nearest knot holds. */
OUTLINE void seek(place *p, unsigned value, unsigned period) {
  unsigned to = knot(p->knots, p->knot_width) << p->shift;
  if (value < to) {
    value = period ? value + period : to;
  }
  to += period;
  int low = p->count;
  unsigned from = to;
  do {
    to = from;
    low--;
    from = knot(p->knots + low * p->knot_width, p->knot_width) << p->shift;
  } while (from > value);
  p->low = (uint8_t)low++;
  p->high = (uint8_t)(low == p->count ? 0 : low);
  p->fraction = value < to ? fraction(value - from, to - from) : 0;
}

/* The number of edges at or below an SNR. */
OUTLINE int state_of(const uint8_t *image, int snr) {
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

/* Makes the axis that of the slots, in the plan of a day. */
OUTLINE void turn_to_slots(place *p, const uint8_t *plan, int day, int slots) {
  int length = 0;
  do {
    plan += length;
    length = word_at(plan);
  } while (day > word_at(plan + PLAN_LAST_DAY_AT));
  p->knots = plan + PLAN_HEADER_BYTES;
  p->count = (uint8_t)byte_at(plan + PLAN_SLOT_KNOTS_AT);
  p->knot_width = (uint8_t)knot_width(slots - 1);
  p->shift = 0;
}

/* Keeps the rows of the slot last sought, and makes the axis that of the battery. */
OUTLINE void turn_to_battery(place *p, const uint8_t *image) {
  const uint8_t *plan = p->knots - PLAN_HEADER_BYTES;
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

/* Moves to a day, a slot and the state of an SNR. */
INLINE void locate(place *p, const gleaner_table *table, int day, int slot, int snr) {
  const uint8_t *image = table->image;
  int slots = word_at(image + SLOTS_AT);
  turn_to_slots(p, table->plans[day > HALF_YEAR], at_most(day, LAST_DAY), slots);
  seek(p, (unsigned)at_least(at_most(slot, slots), 1) - 1,
       byte_at(image + FLAGS_AT) & REPEATS ? (unsigned)slots : 0);
  p->state = (uint8_t)state_of(image, snr);
  turn_to_battery(p, image);
}

/* The price above the base at a battery knot. Blending codes rounds as blending levels does. */
OUTLINE uint32_t in_column(const place *p, int column) {
  const uint8_t *at = p->early_row + column * p->price_width;
  uint32_t early = (uint32_t)byte_at(at);
  uint32_t late = (uint32_t)byte_at(at + p->to_late_row);
  if (p->price_width == 2) {
    early = early * 256 + (uint32_t)byte_at(at + 1);
    late = late * 256 + (uint32_t)byte_at(at + p->to_late_row + 1);
  }
  return (early * p->early_weight + late * p->late_weight) >> FRACTION_BITS;
}

/* The price at the battery last sought. */
OUTLINE int price_level(const place *p) {
  uint32_t low = in_column(p, p->low);
  return p->base +
         (int)((low * WHOLE + (in_column(p, p->high) - low) * p->fraction) >> FRACTION_BITS);
}

INLINE int stored_quanta(const uint8_t *image, int battery) {
  return at_least(at_most(battery, word_at(image + CAPACITY_AT)), 0);
}

#endif
