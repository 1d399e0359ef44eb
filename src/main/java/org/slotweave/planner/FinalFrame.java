package org.slotweave.planner;

import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Adjacency;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.plan.PreviousPlan;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.interference.Rating;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.refine.Refinement;

/**
 * The frame to publish.
 *
 * @param field null for a fixed schedule that takes its input as exact
 */
record FinalFrame(FirstFrame first, Shards<Reception> heard, FieldPlanning.@Nullable Outcome field) {
    /** The first frame, held to the operator's rules and refined: for the input, and then for the field. */
    static FinalFrame of(PlanningProblem problem, FirstFrame first, @Nullable PreviousPlan previous) {

        return FieldPlanning.isWanted(problem)
                ? FieldPlanning.of(problem, first, previous)
                : new FinalFrame(first, forTheInput(problem, first, first.heard(), first.rules()), null);
    }

    /** Takes over {@code from}. The result is kept. */
    static Shards<Reception> forTheInput(
            PlanningProblem problem, FirstFrame first, Shards<Reception> from, @Nullable Shards<SlotRules> rules) {
        if (first.history().settled() || (rules == null && !problem.refines())) {
            return from;
        }
        City city = problem.city();
        Shards<Reception> start = rules == null
                ? from
                : new Rating(from, true)
                        .of(city, rules.zip(from.map(Reception::frame), city.sites(), SlotRules::imposedOn))
                        .heard()
                        .replacing(from);
        Shards<Adjacency> given = problem.givenConflicts(first.graph());
        WarmStart warm = first.history().slots();
        if (rules == null && given == null && Crowds.lengthenedFrame(problem, first.slots())) {
            return Crowds.refine(problem, start, first.slots(), warm == null ? null : warm.yesterday());
        }
        Shards<Reception> heard = Refinement.run(
                city,
                new Refinement.Start(
                        start,
                        rules,
                        problem.refines() ? given : first.graph().adjacency(),
                        warm == null ? null : warm.yesterday(),
                        null,
                        warm == null ? 0 : warm.floorBpsHz()),
                problem.settings(),
                problem.journal());
        if (rules != null && given != null) {
            GivenConflicts.requireKept(problem.assembled(), heard.map(Reception::frame), given);
        }
        return heard;
    }
}
