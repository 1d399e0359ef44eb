package org.slotweave.planner.paper.shares;

/** What one pair solves in an ADMM round: its own objective, against the squared distance from an anchor. */
interface LocalProblem {
    /** Returns a price for the next round to start from; {@link #time} is then the minimiser. */
    double solve(double lastPrice);

    /** The time that this pair would give a set. */
    double time(int set);
}
