package org.slotweave.planner;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.interference.Rating;
import org.slotweave.planner.city.score.Tally;
import org.slotweave.planner.paper.GraphStage;
import org.slotweave.planner.paper.PaperSteps;

/**
 * The frame that refinement starts from, and what was made on the way to it.
 *
 * @param rating of the whole city, unless {@code roundRobin} is null
 * @param roundRobin null if the city is to be rated only once the search is over
 * @param patternsBound the bound on a small network, if finding this frame has proved it
 * @param paper null if the paper's steps did not run
 * @param rules null if there are none to apply; the frame keeps them
 */
record FirstFrame(
        int slots,
        GraphStage graph,
        Rating rating,
        @Nullable Tally roundRobin,
        @Nullable Double patternsBound,
        @Nullable Paper paper,
        History history,
        @Nullable Shards<SlotRules> rules) {
    /** The paper's steps, and the figures of their frame. */
    record Paper(PaperSteps steps, Tally tally) {}

    /**
     * What is taken over from a previous plan.
     *
     * @param settled whether the frame is to be published as it is
     * @param slots its frame, if changes from it have a price
     */
    record History(boolean warm, boolean settled, @Nullable WarmStart slots) {
        static final History NONE = new History(false, false, null);
        static final History SETTLED = new History(true, true, null);
    }

    /** A frame that the paper's steps had no part in. It is held to the rules first, so that it is rated once. */
    static FirstFrame given(
            PlanningProblem problem,
            GraphStage graph,
            Shards<Frame> frames,
            int slots,
            History history,
            @Nullable Shards<SlotRules> rules) {
        City city = problem.city();
        Shards<Frame> ruled = rules == null ? frames : rules.zip(frames, city.sites(), SlotRules::imposedOn);
        Rating unrated = Rating.unrated(ruled).keep();
        if (rules != null && searchesLittle(problem, rules)) {
            return new FirstFrame(slots, graph, unrated, null, null, null, history, rules);
        }
        PlanningProblem.Beside rated = problem.rateBesideRoundRobin(unrated.frames());
        unrated.heard().release();
        rated.roundRobin().heard().release();
        return new FirstFrame(
                slots,
                graph,
                Rating.whole(city, rated.frame().heard()),
                rated.roundRobin().tally(),
                null,
                null,
                history,
                rules);
    }

    /** Whether the search will need rates in at most half of the city. Minimums and the field need them everywhere. */
    private static boolean searchesLittle(PlanningProblem problem, Shards<SlotRules> rules) {
        City city = problem.city();
        BitSet free = SlotRules.districtsThat(city, rules, SlotRules::leavesChoice);
        return !free.isEmpty()
                && city.withNear(free).cardinality() <= city.districts() / 2
                && !city.hasMinimums()
                && !FieldPlanning.isWanted(problem);
    }

    /** Takes over this frame, and holds it to the rules, if there are any. */
    FirstFrame under(City city, @Nullable Shards<SlotRules> given) {
        if (given == null) {
            return this;
        }
        Rating ruled = rating.of(city, given.zip(rating.frames(), city.sites(), SlotRules::imposedOn))
                .replacing(rating);
        return new FirstFrame(slots, graph, ruled, roundRobin, patternsBound, paper, history, given);
    }

    FirstFrame with(Rating other) {
        return new FirstFrame(slots, graph, other, roundRobin, patternsBound, paper, history, rules);
    }
}
