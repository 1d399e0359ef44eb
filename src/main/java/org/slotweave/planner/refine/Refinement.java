package org.slotweave.planner.refine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Adjacency;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.objective.Objective;
import org.slotweave.core.plan.Journal;
import org.slotweave.core.radio.Radio;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.interference.Rating;
import org.slotweave.planner.city.score.Tally;

/**
 * Improves a frame on true SINR, and returns the best that it meets: never worse than the one it was given.
 *
 * <p>Without floors it anneals, then descends. Minimums are pressed for while it anneals, and then held. Max-min raises
 * the worst users with an ever sharper soft minimum, then holds that floor and spends the rest fairly. A warm start
 * has no noise, and presses only for what descent leaves unmet.
 */
public final class Refinement {

    private static final int SHARPEST = 7;
    // A newcomer may need several neighbours to fall silent at once, which a sharp minimum cannot arrange.
    private static final int WARM_SHARPNESS = 3;
    private static final double WARM_FLOOR_SHARE = 0.9;
    // Rounding costs the floor of a tiny network most, and there searching again from the best frame is cheap.
    private static final int TINY_USERS = 32;
    private static final int POLISHES = 9;
    private static final int POLISH_SHARPNESS = 4;
    private static final int PURSUIT_PASSES = 6;
    private static final int FOCUSED_SWEEPS = 4;
    private static final int MOST_HOLDS = 4;
    // What max-min may lose of its floor to the fairness of everyone else.
    private static final double FLOOR_TOLERANCE = 0.987;

    private final CitySweeps sweeper;
    private final Journal journal;
    private final boolean maxMin;
    private final List<Double> trace = new ArrayList<>();
    private final SearchEffort effort;
    private final int sweeps;
    private final Tally start;
    private CitySweeps.State current;
    private CitySweeps.State best;
    private int swept;
    private int expectedPasses = 1;

    /**
     * Where a refinement starts.
     *
     * @param rating the districts that the search involves are rated, if they are not yet
     * @param rules null if there are none; the frame already keeps them
     * @param conflicts edges that must be kept, if any
     * @param yesterday null for a cold plan
     * @param focus if not null, the frame is good already, and only these cells may move
     * @param earlierFloorBpsHz the previous plan's worst rate over weight
     */
    public record Start(
            Rating rating,
            @Nullable Shards<SlotRules> rules,
            @Nullable Shards<Adjacency> conflicts,
            @Nullable Shards<PreviousFrame> yesterday,
            @Nullable Shards<BitSet> focus,
            double earlierFloorBpsHz) {

        /** With no previous plan and no conflicts to keep. */
        public static Start cold(Rating rating, @Nullable Shards<SlotRules> rules) {
            return new Start(rating, rules, null, null, null, 0);
        }
    }

    private Refinement(
            CitySweeps sweeper, CitySweeps.State first, boolean maxMin, SearchEffort effort, Journal journal) {
        this.sweeper = sweeper;
        this.maxMin = maxMin;
        this.effort = effort;
        sweeps = effort.sweepsPerPass();
        this.journal = journal;
        start = first.tally();
        current = first;
        best = first;
    }

    /** Takes over the start, which must be kept. The result is kept, and is exact if it covers the city. */
    public static Rating run(City city, Start start, Settings settings, Journal journal) {
        Objective objective = settings.get(PlanKeys.OBJECTIVE);
        boolean maxMin = objective.raisesFloor();
        Radio radio = city.radio();
        journal.start("refine", city.engine().name());
        boolean minimums = city.hasMinimums();
        Shards<PreviousFrame> yesterday =
                start.yesterday() != null ? start.yesterday() : city.sites().map(sites -> PreviousFrame.UNKNOWN);
        SearchEffort effort = SearchEffort.of(city, settings, start.yesterday() != null);
        try (SearchArea area = SearchArea.of(city, start, yesterday, effort.linksPerUser())) {
            Rating rating = start.rating().exactIn(city, area.turns().involved());
            Tally tally = Tally.of(city, rating.heard(), objective);
            CitySweeps sweeper = new CitySweeps(city, SearchGoal.of(city, tally, yesterday, settings), area);
            CitySweeps.State first = new CitySweeps.State(
                    rating, city.sites().map(sites -> Utility.firstMultipliers(sites, radio)), tally);
            boolean paper = settings.get(PlanKeys.METHOD) == PlanKeys.Method.PAPER;
            // Every pass begins by serving everyone, so only conflicts and surplus need a pass of their own.
            if (start.rules() != null && (paper || start.conflicts() != null || city.hasDemands())) {
                CitySweeps.State repaired = sweeper.run(first, Pass.hold(0, 0));
                first.release();
                first = repaired;
            }
            if (paper) {
                Rating ruled = sweeper.finish(first);
                journal.finish("the operator's rules applied");
                return ruled;
            }
            Refinement run = new Refinement(sweeper, first, maxMin, effort, journal);
            if (start.focus() != null && start.yesterday() == null) {
                run.run(new Pass(
                        Math.max(FOCUSED_SWEEPS, run.sweeps),
                        new Pass.Annealing(effort.firstNoise() / 3, 0, false),
                        Pass.Floors.NONE));
            } else if (start.yesterday() == null) {
                run.cold(minimums, city.users() <= TINY_USERS ? POLISHES : 0);
            } else {
                run.warm(minimums, maxMin ? start.earlierFloorBpsHz() : 0);
            }
            run.moveTo(run.best);
            Rating refined = sweeper.finish(run.best);
            journal.finish(
                    run.trace.size() * sweeper.turns(),
                    run.swept + " sweeps in " + run.trace.size() + " passes",
                    run.trace);
            return refined;
        }
    }

    private void cold(boolean minimums, int polishes) {
        expectedPasses = maxMin || minimums
                ? (maxMin ? SHARPEST : 0) + (minimums ? PURSUIT_PASSES : 0) + 2
                : effort.passes() + (effort.lean() ? 0 : 1);
        if (minimums) {
            pursueMinimums(effort.firstNoise() / 2);
        } else if (!maxMin) {
            int passes = effort.passes();
            for (int pass = passes; pass > 0; pass--) {
                double done = (double) (passes - pass) / (passes - 1);
                run(new Pass(
                        sweeps,
                        new Pass.Annealing(
                                effort.firstNoise() * pass / passes,
                                effort.firstNoise() * (pass - 1) / passes,
                                2 * pass > passes,
                                done * done),
                        Pass.Floors.NONE));
            }
            if (effort.lean() && best.tally().starved() == 0) {
                return;
            }
        }
        if (maxMin) {
            for (int sharpness = 1; sharpness < SHARPEST; sharpness++) {
                raiseFloor(
                        sharpness,
                        sharpness == 1 ? Math.max(floor(), current.tally().geometricMean() / 2) : floor(),
                        sharpness < 4 ? 0.1 : 0);
            }
            for (int polish = 0; polish < polishes; polish++) {
                moveTo(best);
                for (int sharpness = POLISH_SHARPNESS + polish % 3; sharpness <= SHARPEST + 1; sharpness++) {
                    raiseFloor(sharpness, floor(), sharpness < SHARPEST ? effort.firstNoise() : 0);
                }
            }
        }
        finish(minimums);
    }

    private void warm(boolean minimums, double earlierFloorBpsHz) {
        expectedPasses = 1 + (maxMin ? SHARPEST - WARM_SHARPNESS + 1 : 0) + (maxMin || minimums ? 1 : 0);
        run(Pass.hold(halfAPass(), FLOOR_TOLERANCE * earlierFloorBpsHz));
        if (minimums && best.tally().unsatisfied() > 0) {
            pursueMinimums(0);
        }
        for (int sharpness = WARM_SHARPNESS; maxMin && sharpness < SHARPEST; sharpness++) {
            raiseFloor(sharpness, Math.max(floor(), WARM_FLOOR_SHARE * earlierFloorBpsHz), 0);
        }
        if (minimums || maxMin) {
            finish(minimums);
        }
    }

    /** Feasibility first: nothing is given up until the multipliers have had two passes to grow. */
    private void pursueMinimums(double firstNoise) {
        int passes = PURSUIT_PASSES;
        for (int pass = 0; pass < passes; pass++) {
            double left = (double) (passes - pass) / passes;
            run(new Pass(
                    sweeps,
                    new Pass.Annealing(firstNoise * left, firstNoise * (left - 1.0 / passes), left > 0.7),
                    new Pass.Floors(Pass.Penalty.MULTIPLIERS, 2 * pass < passes ? 3 : 4, 0, pass >= 2)));
        }
    }

    private void raiseFloor(int sharpness, double floorBpsHz, double noise) {
        run(new Pass(
                sweeps,
                new Pass.Annealing(noise, noise, sharpness < 3),
                new Pass.Floors(Pass.Penalty.SOFT_MINIMUM, sharpness, floorBpsHz, false)));
    }

    /** Descends from the best frame so far, again while untracked interference undoes a floor that had been reached. */
    private void finish(boolean minimums) {
        if (maxMin) {
            moveTo(best);
            raiseFloor(SHARPEST, floor(), 0);
        }
        if (!minimums || best.tally().equals(start)) {
            moveTo(best);
        }
        double floor = maxMin ? floor() : 0;
        for (int hold = 0; hold < MOST_HOLDS; hold++) {
            Tally before = current.tally();
            run(Pass.hold(halfAPass(), floor));
            Tally now = current.tally();
            boolean held = now.starved() <= best.tally().starved()
                    && now.unsatisfied() <= best.tally().unsatisfied();
            if (maxMin && held && now.objectiveOfServed() >= FLOOR_TOLERANCE * floor && !start.beats(now)) {
                keep();
            }
            boolean settled = current.equals(best)
                    && (now.unsatisfied() + now.starved() == 0
                            || now.unsatisfied() + now.starved() == before.unsatisfied() + before.starved());
            if (settled && (!maxMin || hold > 0)) {
                return;
            }
        }
    }

    private int halfAPass() {
        // A city's passes are so short that half of one is rounded up.
        return effort.lean() ? (sweeps + 1) / 2 : Math.max(1, sweeps / 2);
    }

    private double floor() {
        return best.tally().objectiveOfServed();
    }

    private void run(Pass pass) {
        moveTo(sweeper.run(current, pass));
        if (current.tally().beats(best.tally())) {
            keep();
        }
        swept += pass.sweeps();
        trace.add(current.tally().objectiveOfServed());
        journal.advance((double) trace.size() / Math.max(expectedPasses, trace.size() + 1), "pass " + trace.size());
    }

    private void moveTo(CitySweeps.State next) {
        if (!current.equals(best) && !current.equals(next)) {
            current.release();
        }
        current = next;
    }

    private void keep() {
        if (!best.equals(current)) {
            best.release();
            best = current;
        }
    }
}
