/* The layout of an image, as docs/table-format.md gives it. Private to the runtime. */
#ifndef GLEANER_FORMAT_H
#define GLEANER_FORMAT_H

#include "gleaner.h"

enum {
  VERSION_AT = 2,
  FLAGS_AT = 3,
  LENGTH_AT = 4,
  BOARD_AT = 6,
  SLOTS_AT = 18,
  CAPACITY_AT = 20,
  RESERVE_AT = 22,
  ACTIONS_AT = 24,
  STATES_AT = 26,
  SEASONS_AT = 27,
  BATTERY_SHIFT_AT = 28,
  HEADER_BYTES = 29,
  CRC_BYTES = 4,

  MENU = 1,
  REPEATS = 2,
  WIDE = 4,
  BY_STATE = 8,
  BY_ACTION = 16,
  WIDE_SCORES = 32,
  SHARED = 128,

  ACTION_WEIGHT_AT = 2,
  ACTION_SPREADING_FACTOR_AT = 4,
  ACTION_POWER_AT = 5,
  ACTION_BYTES = 6,

  SHARE_VIEWS_AT = 4,
  SHARE_POINT_AT = 6,
  SHARE_WEIGHT_AT = 8,
  DECOUPLED = 1,
  JOINT = 3,
  FREE = -32767 - 1,

  PLAN_LAST_DAY_AT = 2,
  PLAN_SLOT_KNOTS_AT = 4,
  PLAN_BATTERY_KNOTS_AT = 5,
  PLAN_BASE_AT = 6,
  PLAN_STEP_AT = 8,
  PLAN_HEADER_BYTES = 9,

  MAX_COUNT = 255,
  MAX_WORD = 32767,
  MAX_LEVEL = 12000,
  MAX_BATTERY_SHIFT = 14,
  NARROW_SCORE_SHIFT = 7,
  LAST_DAY = 366,
  HALF_YEAR = LAST_DAY / 2
};

/* What is inlined sets the stack's depth and the speed, so GCC is not left to choose. */
#ifdef __GNUC__
#define INLINE static inline __attribute__((always_inline))
#define OUTLINE static __attribute__((noinline))
#define LIKELY(condition) __builtin_expect(condition, 1)
#else
#define INLINE static inline
#define OUTLINE static
#define LIKELY(condition) (condition)
#endif

INLINE int byte_at(const uint8_t *at) { return GLEANER_READ_BYTE(at); }

/* A word that is known to be at most 32,767. */
INLINE int word_at(const uint8_t *at) { return byte_at(at) * 256 + byte_at(at + 1); }

INLINE int signed_at(const uint8_t *at) { return (int8_t)byte_at(at) * 256 + byte_at(at + 1); }

/* The bytes in each knot of an axis that runs from 0 to `top`. */
INLINE int knot_width(int top) { return top > MAX_COUNT ? 2 : 1; }

/* A menu has at most 255 actions, so the low byte is enough. */
INLINE int menu_size(const uint8_t *image) { return byte_at(image + ACTIONS_AT + 1); }

INLINE const uint8_t *actions_at(const uint8_t *image) {
  return image + HEADER_BYTES + 2 * (byte_at(image + STATES_AT) - 1);
}

INLINE int score_width(const uint8_t *image) {
  return byte_at(image + FLAGS_AT) & (WIDE | WIDE_SCORES) ? 2 : 1;
}

/* Where the scores of a state start. Those of state S would be the sharing section. */
INLINE const uint8_t *scores_at(const uint8_t *image, int state) {
  return actions_at(image) + (ACTION_BYTES + state * score_width(image)) * menu_size(image);
}

INLINE int score_at(const uint8_t *at, int width) {
  return width == 1 ? byte_at(at) << NARROW_SCORE_SHIFT : word_at(at);
}

#endif
