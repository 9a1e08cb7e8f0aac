// Decides for each line typed into the serial monitor: day, slot, battery and SNR.
//   172 48 2400 -350   is noon on 21 June (with 96 slots a day), 2.4 V and -3.5 dB.
// A node takes these four from its clock, its ADC and its radio. The battery is in millivolts,
// or in quanta if the scenario has no physical store.
#include <gleaner_table.h>

static gleaner_table table;

void setup() {
  Serial.begin(115200);
  if (gleaner_open(&table, gleaner_table_image, GLEANER_TABLE_BYTES, GLEANER_TABLE_BOARD_ID) !=
      GLEANER_OK) {
    Serial.println(F("The table is damaged, so every answer will be silence."));
  }
}

void loop() {
  if (!Serial.available()) {
    return;
  }
  if (!isDigit(Serial.peek())) {
    Serial.read();
    return;
  }
  int16_t day = Serial.parseInt();
  int16_t slot = Serial.parseInt();
#if GLEANER_TABLE_HAS_STORE
  int16_t battery = gleaner_table_quanta(Serial.parseInt());
#else
  int16_t battery = Serial.parseInt();
#endif
  int16_t snr_centi_db = Serial.parseInt();

  int16_t action = gleaner_decide(&table, day, slot, battery, snr_centi_db);
  gleaner_setting setting = {0, 0};
  int16_t cost = gleaner_cost(&table, action, &setting);
  char line[48];
  snprintf(line, sizeof line, "action %d: %d quanta, SF%d, %d dBm", action, cost,
           setting.spreading_factor, setting.power_dbm);
  Serial.println(line);
}
