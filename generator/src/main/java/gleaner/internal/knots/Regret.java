package gleaner.internal.knots;

/** What it costs to get one price wrong. Prices are levels, in hundredths of a decibel. */
public interface Regret {
  /** A price that loses the least. */
  double aim();

  /** The payoff lost with this price, weighted by how often the price is consulted. */
  double at(double level);
}
