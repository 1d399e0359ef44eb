package org.slotweave.planner;

import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Adjacency;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.plan.PreviousPlan;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.interference.Rating;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.city.score.Tally;
import org.slotweave.planner.refine.Refinement;

/**
 * The frame to publish.
 *
 * @param field null for a fixed schedule that takes its input as exact
 */
record FinalFrame(FirstFrame first, Shards<Reception> heard, Tally roundRobin, FieldPlanning.@Nullable Outcome field) {
    /** The first frame, refined: for the input, and then for the field. */
    static FinalFrame of(PlanningProblem problem, FirstFrame first, @Nullable PreviousPlan previous) {

        if (FieldPlanning.isWanted(problem)) {
            return FieldPlanning.of(problem, first, previous);
        }
        Rating refined = forTheInput(problem, first);
        if (first.roundRobin() != null) {
            return new FinalFrame(first, refined.heard(), first.roundRobin(), null);
        }
        problem.startStage("rate");
        PlanningProblem.Beside rated = problem.rateBesideRoundRobin(refined.frames());
        refined.heard().release();
        rated.roundRobin().heard().release();
        problem.journal().finish("every cell, frozen or not");
        return new FinalFrame(first, rated.frame().heard(), rated.roundRobin().tally(), null);
    }

    /** Takes over the first frame's rating. The result is kept. */
    static Rating forTheInput(PlanningProblem problem, FirstFrame first) {
        Shards<SlotRules> rules = first.rules();
        if (first.history().settled() || (rules == null && !problem.refines())) {
            return first.rating();
        }
        City city = problem.city();
        Shards<Adjacency> given = problem.givenConflicts(first.graph());
        WarmStart warm = first.history().slots();
        if (rules == null && given == null && Crowds.lengthenedFrame(problem, first.slots())) {
            return Rating.whole(
                    city,
                    Crowds.refine(
                            problem, first.rating().heard(), first.slots(), warm == null ? null : warm.yesterday()));
        }
        Rating refined = Refinement.run(
                city,
                new Refinement.Start(
                        first.rating(),
                        rules,
                        problem.refines() ? given : first.graph().adjacency(),
                        warm == null ? null : warm.yesterday(),
                        null,
                        warm == null ? 0 : warm.floorBpsHz()),
                problem.settings(),
                problem.journal());
        if (rules != null && given != null) {
            GivenConflicts.requireKept(problem.assembled(), refined.frames(), given);
        }
        return refined;
    }
}
