package org.slotweave.planner.paper.shares;

/**
 * A pair's part of max-min, as a covering program: the least total time x in which it gets its weight, R·x ≥ w. The
 * shares are then x / Σx and the floor is 1 / Σx, so the pairs need not agree on a floor. A minimum m is R·x ≥ mΣx.
 */
final class CoveringProblem implements LocalProblem {
    private final SetRates member;
    private final double[] anchor;
    private final double stiffness;
    private final double[] point;

    CoveringProblem(SetRates member, double[] anchor, double stiffness) {
        this.member = member;
        this.anchor = anchor;
        this.stiffness = stiffness;
        point = new double[anchor.length];
    }

    /** The price is the minimum's. */
    @Override
    public double solve(double lastPrice) {
        return PriceSearch.root(this::excess, 0, lastPrice);
    }

    @Override
    public double time(int set) {
        return Math.max(0, point[set]);
    }

    private double excess(double price) {
        int[] sets = member.sets();
        double min = member.minRateBpsHz();
        for (int set = 0; set < point.length; set++) {
            point[set] = anchor[set] - (1 + price * min) / stiffness;
        }
        addRates(price / stiffness);
        addRates(stepToCover());
        if (min == 0) {
            return 0;
        }
        double total = 0;
        for (int set = 0; set < point.length; set++) {
            total += time(set);
        }
        double served = 0;
        for (int i = 0; i < sets.length; i++) {
            served += member.ratesBpsHz()[i] * time(sets[i]);
        }
        return PriceSearch.excessOverMinimum(served / total, min, price);
    }

    private void addRates(double step) {
        for (int i = 0; i < member.sets().length; i++) {
            point[member.sets()[i]] += step * member.ratesBpsHz()[i];
        }
    }

    /** How far along its rates the point must move to give the pair its weight: Newton's method, from above. */
    private double stepToCover() {
        double step = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass <= member.sets().length && step > 0; pass++) {
            double served = 0;
            double slope = 0;
            for (int i = 0; i < member.sets().length; i++) {
                double rate = member.ratesBpsHz()[i];
                double time = point[member.sets()[i]];
                if (rate > 0 && time + step * rate > 0) {
                    served += rate * time;
                    slope += rate * rate;
                }
            }
            double next = slope == 0 ? 0 : (member.weight() - served) / slope;
            if (next >= step) {
                break;
            }
            step = next;
        }
        return Double.isFinite(step) ? Math.max(0, step) : 0;
    }
}
