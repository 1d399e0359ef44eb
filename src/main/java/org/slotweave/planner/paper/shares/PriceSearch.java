package org.slotweave.planner.paper.shares;

import java.util.function.DoubleUnaryOperator;

/** Finds the price at which a pair stops wanting more, by bracketing and then false position. */
final class PriceSearch {
    /** The price of a whole minimum. A shortfall is a heavy penalty, as an unreachable constraint would diverge. */
    private static final double SHORTFALL_PRICE = 1e4;

    private static final int MOST_STEPS = 60;
    private static final double TOLERANCE = 1e-9;

    private PriceSearch() {}

    /** Negative while a minimum is unmet and the price is under the penalty on it. */
    static double excessOverMinimum(double rateBpsHz, double minRateBpsHz, double price) {
        return Math.max(rateBpsHz / minRateBpsHz - 1, price * minRateBpsHz / SHORTFALL_PRICE - 1);
    }

    /** The least price from {@code low} up at which {@code excess} is not negative. It is the last one evaluated. */
    static double root(DoubleUnaryOperator excess, double low, double guess) {
        double lowExcess = excess.applyAsDouble(low);
        if (lowExcess >= 0) {
            return low;
        }
        double high = Math.max(guess, 2 * low + 1e-6);
        double highExcess = excess.applyAsDouble(high);
        while (highExcess < 0) {
            low = high;
            lowExcess = highExcess;
            high *= 2;
            highExcess = excess.applyAsDouble(high);
        }
        return falsePosition(excess, low, lowExcess, high, highExcess);
    }

    /** The Illinois variant, which halves the value at an end that has stayed put. */
    private static double falsePosition(
            DoubleUnaryOperator excessAt, double kept, double keptExcess, double last, double lastExcess) {
        for (int step = 0; step < MOST_STEPS && Math.abs(lastExcess) > TOLERANCE; step++) {
            double price = (kept * lastExcess - last * keptExcess) / (lastExcess - keptExcess);
            double excess = excessAt.applyAsDouble(price);
            if (excess * lastExcess < 0) {
                kept = last;
                keptExcess = lastExcess;
            } else {
                keptExcess /= 2;
            }
            last = price;
            lastExcess = excess;
        }
        return last;
    }
}
