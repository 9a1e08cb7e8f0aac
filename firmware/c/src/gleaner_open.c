/* Proves that every read of a decision stays inside an image, and that no sum overflows. */
#include "gleaner_format.h"

/* Reads an image from front to back. After the first broken rule it reads no more. */
typedef struct cursor {
  const uint8_t *at;
  int left; /* bytes before the CRC, or -1 once a rule is broken */
} cursor;

/*
 * The next field, which must be more than `below` and at most `most`, or else counts as `most`.
 * It is a byte if `most` fits one.
 */
OUTLINE int take(cursor *c, int below, int most) {
  int width = knot_width(most);
  if (c->left >= width) {
    int value = width == 1 ? byte_at(c->at) : signed_at(c->at);
    c->at += width;
    c->left -= width;
    if (value > below && value <= most) {
      return value;
    }
  }
  c->left = -1;
  return most;
}

OUTLINE int take_count(cursor *c) { return take(c, 0, MAX_COUNT); }

OUTLINE int take_positive(cursor *c) { return take(c, 0, MAX_WORD); }

INLINE int take_level(cursor *c) { return take(c, -MAX_LEVEL - 1, MAX_LEVEL); }

OUTLINE void take_rising(cursor *c, int count, int below, int most) {
  while (count--) {
    below = take(c, below, most);
  }
}

/* Takes bytes, or words if `wide`, and returns the largest. */
OUTLINE int take_values(cursor *c, uint32_t count, int wide) {
  int most = MAX_WORD >> 7 * !wide; /* 32,767 or 255 */
  int largest = 0;
  while (count-- && c->left >= 0) {
    int value = take(c, -1, most);
    largest = value > largest ? value : largest;
  }
  return largest;
}

#if GLEANER_SHARING
/* Takes the sharing section, and returns the number of views. */
static int take_sharing(cursor *c, int capacity) {
  take(c, DECOUPLED - 1, JOINT);
  take(c, take(c, -1, MAX_COUNT), MAX_COUNT);
  int edges = take(c, -1, MAX_COUNT);
  int views = take(c, 0, MAX_WORD);
  take_level(c);
  if (c->left >= 2 && signed_at(c->at) == FREE) {
    take_count(c);
    take(c, -1, 0);
  } else {
    take_level(c);
  }
  int edge = 0;
  while (edges--) {
    edge = take(c, edge, MAX_WORD);
  }
  if (edge > capacity) {
    c->left = -1;
  }
  return views;
}
#endif

/* Where the plans start, or NULL if the image breaks a rule. */
INLINE const uint8_t *checked_plans(const uint8_t *image, int end) {
  int flags = byte_at(image + FLAGS_AT);
  cursor c = {image + SLOTS_AT, end - SLOTS_AT};
  int top_slot = take_positive(&c) - 1;
  int capacity = take_positive(&c);
  int reserve = take_values(&c, 1, WIDE);
  int actions = take_positive(&c);
  if (reserve > capacity || actions > (flags & MENU ? (int)MAX_COUNT : capacity) ||
      (flags & (MENU | BY_ACTION)) == BY_ACTION) {
    return NULL;
  }
  int states = take_count(&c);
  take_count(&c);
  int top_knot = capacity >> take(&c, -1, MAX_BATTERY_SHIFT);
  take_rising(&c, states - 1, GLEANER_NO_READING, MAX_WORD);
  if (flags & MENU) {
    for (int i = actions; i; i--) {
      take_values(&c, 1, WIDE); /* its cost */
      take_level(&c);
      take_values(&c, 2, 0); /* its setting */
    }
    take_values(&c, (uint32_t)states * (uint32_t)actions, flags & (WIDE | WIDE_SCORES));
  }

  uint32_t planes = flags & BY_STATE ? (uint32_t)states : 1;
  if (flags & BY_ACTION) {
    planes *= (uint32_t)actions;
  }
#if GLEANER_SHARING
  if (flags & SHARED) {
    /* More than this cannot fit, and the limit keeps the product below within 32 bits. */
    planes *= (uint32_t)take_sharing(&c, capacity);
    planes = planes < MAX_WORD ? planes : (uint32_t)MAX_WORD;
  }
#endif
  const uint8_t *plans = c.at;
  int day = 0;
  for (int seasons = byte_at(image + SEASONS_AT); seasons; seasons--) {
    const uint8_t *plan = c.at;
    take_positive(&c);
    day = take(&c, day, LAST_DAY);
    int rows = take_count(&c);
    int columns = take_count(&c);
    take_level(&c);
    take_count(&c);
    take_rising(&c, rows, -1, top_slot);
    take_rising(&c, columns, -1, top_knot);
    int32_t code = take_values(&c, planes * (uint32_t)rows * (uint32_t)columns, flags & WIDE);
    if (c.left < 0 || c.at - plan != word_at(plan) ||
        code * byte_at(plan + PLAN_STEP_AT) + signed_at(plan + PLAN_BASE_AT) > MAX_LEVEL) {
      return NULL;
    }
  }
  return c.left == 0 && day == LAST_DAY ? plans : NULL;
}

OUTLINE uint32_t long_at(const uint8_t *at) {
  uint32_t value = 0;
  for (int i = 0; i < 4; i++) {
    value = value << 8 | (uint32_t)byte_at(at + i);
  }
  return value;
}

static uint32_t crc32(const uint8_t *bytes, int count) {
  uint32_t crc = UINT32_MAX;
  while (count--) {
    crc ^= (uint32_t)byte_at(bytes++);
    for (int bit = 0; bit < 8; bit++) {
      crc = crc & 1 ? crc >> 1 ^ UINT32_C(0xEDB88320) : crc >> 1;
    }
  }
  return ~crc;
}

gleaner_status gleaner_open(gleaner_table *table, const uint8_t *image, size_t available,
                            uint32_t board_id) {
  if (available >= 2 && (byte_at(image) != 'G' || byte_at(image + 1) != 'L')) {
    return GLEANER_NOT_A_TABLE;
  }
  if (available < HEADER_BYTES + CRC_BYTES) {
    return GLEANER_TRUNCATED;
  }
  int length = signed_at(image + LENGTH_AT);
  if (length < HEADER_BYTES + CRC_BYTES) {
    return GLEANER_CORRUPT;
  }
  if ((size_t)length > available) {
    return GLEANER_TRUNCATED;
  }
  int end = length - CRC_BYTES;
  if (crc32(image, end) != long_at(image + end)) {
    return GLEANER_CORRUPT;
  }
  if (byte_at(image + VERSION_AT) > GLEANER_FORMAT_VERSION ||
      (!GLEANER_SHARING && byte_at(image + FLAGS_AT) & SHARED)) {
    return GLEANER_NEWER_VERSION;
  }
  const uint8_t *plans = byte_at(image + VERSION_AT) ? checked_plans(image, end) : NULL;
  if (!plans) {
    return GLEANER_MALFORMED;
  }
  if (board_id != GLEANER_ANY_BOARD && board_id != long_at(image + BOARD_AT)) {
    return GLEANER_WRONG_BOARD;
  }
  table->image = image;
  table->plans[0] = plans;
  while (word_at(plans + PLAN_LAST_DAY_AT) < HALF_YEAR) {
    plans += word_at(plans);
  }
  table->plans[1] = plans;
  return GLEANER_OK;
}
