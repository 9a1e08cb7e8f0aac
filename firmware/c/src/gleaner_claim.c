/* The claim of docs/table-format.md, for a node that shares its channel. */
#include "gleaner.h"

#if GLEANER_SHARING
#include "gleaner_prices.h"

enum {
  ZERO_LEVEL = 16200, /* the claim that stands for a level of 0 */
  NAT = 2638,         /* the level of 434.3, the hundredths of a decibel in one nat */
  NAT_BITS = 6
};

/* The least level whose linear quantity is at least this one. */
static int level_of(int quantity) {
  int level = 0;
  for (int bit = 4096; bit; bit >>= 1) {
    if (linear(level + bit - 1) < quantity) {
      level += bit;
    }
  }
  return level;
}

/* The bits of fraction with which log_of_one_plus fits 16 bits up to this level. */
static int shift_for(int level) {
  if (level <= 0) {
    return NAT_BITS + octaves(-level);
  }
  int shift = NAT_BITS;
  while (level + OCTAVE > MAX_WORD >> shift) {
    shift--;
  }
  return shift;
}

/* The level of 1 + x, times 2^shift, from the level of x. */
static int log_of_one_plus(int level, int shift) {
  int small = at_most(level, -level);
  int y = linear(7 * OCTAVE + small);
  int rest = linear(NAT + shift * OCTAVE + small - (y * (205 - (46 * y >> 7)) >> 7));
  return level > 0 ? (level << shift) + rest : rest;
}

static int in_nats(int points, int shift) { return level_of(points) - NAT - shift * OCTAVE; }

static int price_of(place *p, int stored) {
  seek(p, (unsigned)stored, 0);
  return price_level(p);
}

/* The level of ln(1 + spend h) less the prices of the quanta spent. */
static int surplus_in_nats(place *p, int stored, int snr, int spend) {
  int signal = snr + level_of(spend);
  int shift = shift_for(signal);
  int points = log_of_one_plus(signal, shift);
  while (spend-- && points > 0) {
    points -= log_of_one_plus(at_most(price_of(p, stored--), signal), shift);
  }
  return in_nats(points, shift);
}

/* The bytes that one view's prices take in the plan of a day. */
static int view_bytes(const place *p, const gleaner_table *table, int day) {
  const uint8_t *image = table->image;
  int flags = byte_at(image + FLAGS_AT);
  place slots;
  turn_to_slots(&slots, table->plans[0], at_most(day, LAST_DAY), word_at(image + SLOTS_AT));
  return slots.count * p->count * p->price_width * (flags & BY_ACTION ? menu_size(image) : 1) *
         (flags & BY_STATE ? byte_at(image + STATES_AT) : 1);
}

int16_t gleaner_claim(const gleaner_table *table, int16_t day, int16_t slot, int16_t battery,
                      int16_t snr_centi_db) {
  const uint8_t *image = table->image;
  if (!image || !(byte_at(image + FLAGS_AT) & SHARED)) {
    return 0;
  }
  int has_menu = byte_at(image + FLAGS_AT) & MENU;
  const uint8_t *sharing =
      has_menu ? scores_at(image, byte_at(image + STATES_AT)) : actions_at(image);
  int weight = signed_at(sharing + SHARE_WEIGHT_AT);
  int action = gleaner_decide(table, day, slot, battery, snr_centi_db);
  if (action == 0) {
    return weight == FREE && byte_at(sharing) == JOINT;
  }

  place p;
  locate(&p, table, day, slot, snr_centi_db);
  int index = action - 1;
  p.early_row += index * p.plane_step;
  int stored = stored_quanta(image, battery);
  int snr = at_least(at_most(snr_centi_db, MAX_LEVEL), -MAX_LEVEL);
  int surplus;
  int point = 0;
  if (has_menu) {
    int score =
        score_at(scores_at(image, p.state) + index * score_width(image), score_width(image));
    int action_weight = signed_at(actions_at(image) + index * ACTION_BYTES + ACTION_WEIGHT_AT);
    surplus = level_of(score - linear(price_of(&p, stored) + action_weight));
    point = signed_at(sharing + SHARE_POINT_AT);
  } else {
    surplus = surplus_in_nats(&p, stored, snr, action);
  }
  p.early_row += (word_at(sharing + SHARE_VIEWS_AT) - 1) * view_bytes(&p, table, day);
  if (weight != FREE && surplus <= price_of(&p, stored) + weight) {
    return 0;
  }
  return (int16_t)(ZERO_LEVEL + (byte_at(sharing) == DECOUPLED ? snr : surplus + point));
}
#endif
