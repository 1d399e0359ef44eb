package org.slotweave.planner.paper.shares;

import java.io.Serializable;
import java.util.Arrays;

/**
 * One user in the problem of sharing time among sets.
 *
 * @param sets ascending; the user's rate is zero in every other
 * @param ratesBpsHz its rate while each of those sets is on
 */
public record SetRates(int[] sets, double[] ratesBpsHz, double weight, double minRateBpsHz) implements Serializable {

    /** Drops a minimum that the user's best set cannot give: it would only take time from everyone else. */
    public static SetRates of(int[] sets, double[] ratesBpsHz, double weight, double minRateBpsHz) {
        boolean reachable = Arrays.stream(ratesBpsHz).anyMatch(rate -> rate >= minRateBpsHz);
        return new SetRates(sets, ratesBpsHz, weight, reachable ? minRateBpsHz : 0);
    }

    SetRates withWeightTimes(double factor) {
        return new SetRates(sets, ratesBpsHz, weight * factor, minRateBpsHz);
    }

    public double rateBpsHz(double[] shares) {
        double rate = 0;
        for (int i = 0; i < sets.length; i++) {
            rate += ratesBpsHz[i] * shares[sets[i]];
        }
        return rate;
    }

    public double bestBpsHz() {
        double best = 0;
        for (double rate : ratesBpsHz) {
            best = Math.max(best, rate);
        }
        return best;
    }
}
