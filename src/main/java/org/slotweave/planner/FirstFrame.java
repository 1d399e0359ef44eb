package org.slotweave.planner;

import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.city.score.Tally;
import org.slotweave.planner.paper.GraphStage;
import org.slotweave.planner.paper.PaperSteps;

/**
 * The frame that refinement starts from, and what was made on the way to it.
 *
 * @param patternsBound the bound on a small network, if finding this frame has proved it
 * @param paper null if the paper's steps did not run
 * @param rules null if there are none to apply
 */
record FirstFrame(
        int slots,
        GraphStage graph,
        Shards<Reception> heard,
        Tally roundRobin,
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
        Shards<Frame> ruled = rules == null
                ? frames
                : rules.zip(frames, problem.city().sites(), SlotRules::imposedOn)
                        .keep();
        PlanningProblem.Beside rated = problem.rateBesideRoundRobin(ruled);
        rated.roundRobin().heard().release();
        return new FirstFrame(
                slots, graph, rated.frame().heard(), rated.roundRobin().tally(), null, null, history, rules);
    }

    FirstFrame under(@Nullable Shards<SlotRules> given) {
        return new FirstFrame(slots, graph, heard, roundRobin, patternsBound, paper, history, given);
    }
}
