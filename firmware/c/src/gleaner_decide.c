/* The decision of docs/table-format.md. It gives the answers of the Java core, bit for bit. */
#include "gleaner_prices.h"

/* The affordable action whose score most exceeds its price. A tie goes to the cheaper. */
INLINE int best_of_menu(place *p, const uint8_t *image, int spendable, int level) {
  const uint8_t *action = actions_at(image);
  const uint8_t *score = scores_at(image, p->state);
  int width = score_width(image);
  int left = menu_size(image);
  int best_left = left + 1;
  int32_t best_merit = 0; /* the surplus in the high bits, less the cost */
  do {
    if (p->plane_step) {
      level = price_level(p);
      p->early_row += p->plane_step;
    }
    int32_t merit = -linear_inline(level + signed_at(action + ACTION_WEIGHT_AT));
    merit = (merit + score_at(score, width)) * 32768;
    if (merit > best_merit) {
      int cost = word_at(action);
      if (cost <= spendable && merit - cost > best_merit) {
        best_left = left;
        best_merit = merit - cost;
      }
    }
    action += ACTION_BYTES;
    score += width;
  } while (--left);
  return menu_size(image) + 1 - best_left;
}

/* Whether spent < w - 1/h, where the price is the level of 1/w. */
OUTLINE int is_worth_another(int spent, int snr, int price) {
  /* An SNR below -12,000 loses to every price, so only its top needs a limit. */
  if (at_most(snr, MAX_LEVEL) <= price) {
    return 0;
  }
  if (spent == 0 || price >= 0) {
    return spent == 0;
  }
  /* Scale both terms by 2^shift, so that w fills the mantissa however weak the link. */
  int shift = MANTISSA_BITS - octaves(-price);
  int room = linear(shift * OCTAVE - price) - linear(shift * OCTAVE - at_most(snr, MAX_LEVEL));
  return (shift >= 0 ? (int32_t)spent << shift : (int32_t)spent >> -shift) < room;
}

int16_t gleaner_decide(const gleaner_table *table, int16_t day, int16_t slot, int16_t battery,
                       int16_t snr_centi_db) {
  const uint8_t *image = table->image;
  if (!image) {
    return 0;
  }
  place p;
  locate(&p, table, day, slot, snr_centi_db);
  int stored = stored_quanta(image, battery);
  int high = stored - word_at(image + RESERVE_AT);

  if (high < 0) {
    return 0;
  }

  /* The log rule bisects for the last quantum that earns more than its price. */
  for (int low = 0, spent = 0;; spent = high - 1 - ((high - low) >> 1)) {
    seek(&p, (unsigned)(stored - spent), 0);
    int level = price_level(&p);
    if (byte_at(image + FLAGS_AT) & MENU) {
      return (int16_t)best_of_menu(&p, image, high, level);
    }
    high = at_most(high, word_at(image + ACTIONS_AT));
    if (spent < high && is_worth_another(spent, snr_centi_db, level)) {
      low = spent + 1;
    } else {
      high = spent;
    }
    if (low == high) {
      return (int16_t)low;
    }
  }
}

int16_t gleaner_cost(const gleaner_table *table, int16_t action, gleaner_setting *setting) {
  const uint8_t *image = table->image;
  if (action == 0 || !(byte_at(image + FLAGS_AT) & MENU)) {
    return action;
  }
  const uint8_t *at = actions_at(image) + (action - 1) * ACTION_BYTES;
  setting->spreading_factor = (uint8_t)byte_at(at + ACTION_SPREADING_FACTOR_AT);
  setting->power_dbm = (int8_t)byte_at(at + ACTION_POWER_AT);
  return (int16_t)word_at(at);
}
