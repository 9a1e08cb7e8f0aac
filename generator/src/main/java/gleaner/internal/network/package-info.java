/**
 * Several nodes on one channel, of which at most one sends in a slot: the optimum, the paper's
 * policy S and bidding, with their exact or simulated payoffs. Nodes count from 0.
 */
@NullMarked
package gleaner.internal.network;

import org.jspecify.annotations.NullMarked;
