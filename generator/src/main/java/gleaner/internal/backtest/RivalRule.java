package gleaner.internal.backtest;

import gleaner.internal.sim.World;
import gleaner.model.Battery;
import gleaner.model.Menu;
import gleaner.model.Problem;
import java.util.stream.IntStream;

/** A rival at one setting, for one run. */
final class RivalRule implements Rule {
  private static final double ROUNDING = 1e-9;

  private final Rival rival;
  private final Setting setting;
  private final Climate climate;
  private final Problem problem;
  private final Picker picker;
  private final double[] prices;
  private int season;
  private double meanArrival = Double.NaN;
  private double credit;
  private int sinceSent;

  RivalRule(Rival rival, Setting setting, Climate climate) {
    this.rival = rival;
    this.setting = setting;
    this.climate = climate;
    problem = climate.problem();
    picker = climate.picker();
    prices =
        IntStream.range(0, rival == Rival.WATER_FILLING ? climate.seasons() : 0)
            .mapToDouble(s -> setting.get(Knob.STRENGTH, s) * climate.surplus(climate.arrival(s)))
            .map(climate::priceToSpend)
            .toArray();
  }

  @Override
  public int action(World world) {
    season = climate.seasonOf(world.day());
    Battery battery = problem.battery();
    double room = battery.capacity() - battery.reserve();
    double spendable = world.battery() - battery.reserve() + ROUNDING;
    double free = spendable - knob(Knob.CUTOFF) * room;
    int state = world.state();
    double gain = world.reading();
    sinceSent++;
    int action =
        switch (rival) {
          case GREEDY -> adapted(state, gain, free);
          case FIXED_FRACTION ->
              saved(state, gain, free, spendable / room * climate.surplus(climate.arrival(season)));
          case ENERGY_NEUTRAL ->
              saved(state, gain, free, climate.surplus(average(world.arrival())));
          case WATER_FILLING -> picker.atPrice(state, gain, prices[season], free);
          case FIXED_INTERVAL -> sinceSent < knob(Knob.INTERVAL) ? 0 : adapted(state, gain, free);
        };
    if (action == 0 && sinceSent > knob(Knob.PROBE)) {
      action = thrifty(state, gain, free);
    }
    if (!problem.horizon().repeats() && world.slot() == problem.horizon().slots()) {
      action = picker.atPrice(state, gain, 0, spendable);
    }
    sinceSent = action == 0 ? sinceSent : 0;
    return action;
  }

  private double knob(Knob knob) {
    return setting.get(knob, season);
  }

  private int thrifty(int state, double gain, double budget) {
    return picker.atPrice(state, gain, knob(Knob.THRIFT) * picker.bestRate(state), budget);
  }

  private int adapted(int state, double gain, double budget) {
    return picker.quality(state) < knob(Knob.QUALITY) ? 0 : thrifty(state, gain, budget);
  }

  /** Saves the slot's allowance until it pays for the action that the link calls for. */
  private int saved(int state, double gain, double free, double allowance) {
    credit = Math.min(credit + knob(Knob.STRENGTH) * allowance, Math.max(0, free));
    int action = adapted(state, gain, problem.radio() instanceof Menu ? free : credit);
    if (action == 0 || problem.radio().cost(action) > credit) {
      return 0;
    }
    action = knob(Knob.LAVISH) > 0 ? picker.atPrice(state, gain, 0, credit) : action;
    credit -= problem.radio().cost(action);
    return action;
  }

  private double average(double arrival) {
    double slots = Math.max(1, knob(Knob.MEMORY) * problem.horizon().slots());
    double before = Double.isNaN(meanArrival) ? climate.arrival(season) : meanArrival;
    meanArrival = before + (arrival - before) / slots;
    return meanArrival;
  }
}
