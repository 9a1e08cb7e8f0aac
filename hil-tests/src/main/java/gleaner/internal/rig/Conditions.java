package gleaner.internal.rig;

import java.util.function.IntPredicate;

/**
 * The truth at the start of a slot, after its harvest has arrived.
 *
 * @param utcMillis the start of the slot
 * @param day the day of the year, from 1
 * @param slot the place in the table's period, from 1
 * @param units what the store holds, in the model's units
 * @param quanta the same in the table's whole quanta
 * @param snrCentiDb what a perfect receiver would tell the decider of the channel
 * @param snrDb the SNR that a packet at the reference power meets in this slot
 * @param delivers whether a packet sent with a given action would arrive
 * @param brownedOut whether the store ran out since the slot before
 */
public record Conditions(
    long utcMillis,
    short day,
    short slot,
    double units,
    short quanta,
    short snrCentiDb,
    double snrDb,
    IntPredicate delivers,
    boolean brownedOut) {}
