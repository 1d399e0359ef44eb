package org.slotweave.planner.paper.shares;

import org.slotweave.core.objective.Objective;

/**
 * A pair's part of a sum of utilities, over shares of time that add up to 1.
 *
 * <p>If rate is worth a price p, the best estimate is the projection of anchor + pR / stiffness. The rate that gives
 * rises with p, and the rate that the pair wants at that price falls, so one root search finds both.
 */
final class UtilityProblem implements LocalProblem {
    private final Objective objective;
    private final SetRates member;
    private final double[] anchor;
    private final double stiffness;
    private final double[] point;
    private double level;

    UtilityProblem(Objective objective, SetRates member, double[] anchor, double stiffness) {
        this.objective = objective;
        this.member = member;
        this.anchor = anchor;
        this.stiffness = stiffness;
        this.point = anchor.clone();
        this.level = Double.NEGATIVE_INFINITY;
    }

    @Override
    public double solve(double lastPrice) {
        double low = member.weight() / objective.ratePerUtility(Double.POSITIVE_INFINITY);
        if (member.bestBpsHz() == 0) {
            project(low);
            return low;
        }
        return PriceSearch.root(this::excess, low, lastPrice);
    }

    @Override
    public double time(int set) {
        return point[set] > level ? point[set] - level : 0;
    }

    /** Negative while the pair wants more rate at this price than it gets. */
    private double excess(double price) {
        double rate = project(price);
        // A linear utility takes any rate at its own price, where the search starts.
        double excess = objective.alpha() == 0 ? 1 : price * objective.ratePerUtility(rate) / member.weight() - 1;
        double min = member.minRateBpsHz();
        return min == 0 ? excess : Math.min(excess, PriceSearch.excessOverMinimum(rate, min, price));
    }

    /** Michelot's projection: Newton's method on the level above which the entries sum to 1. Returns the rate. */
    private double project(double price) {
        int[] sets = member.sets();
        for (int i = 0; i < sets.length; i++) {
            point[sets[i]] = anchor[sets[i]] + price * member.ratesBpsHz()[i] / stiffness;
        }
        int before = -1;
        for (int pass = 0; pass <= point.length + 2; pass++) {
            int above = 0;
            double sum = 0;
            for (double value : point) {
                above += value > level ? 1 : 0;
                sum += value > level ? value : 0;
            }
            if (above == before) {
                break;
            }
            level = above == 0 ? Double.NEGATIVE_INFINITY : (sum - 1) / above;
            before = above;
        }
        double rate = 0;
        for (int i = 0; i < sets.length; i++) {
            rate += member.ratesBpsHz()[i] * time(sets[i]);
        }
        return rate;
    }
}
