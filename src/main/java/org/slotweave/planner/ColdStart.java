package org.slotweave.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.objective.Objective;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.planner.bounds.SmallNetwork;
import org.slotweave.planner.city.interference.Rating;
import org.slotweave.planner.paper.GraphStage;
import org.slotweave.planner.paper.PaperSteps;
import org.slotweave.planner.paper.frame.FrameLength;
import org.slotweave.planner.paper.frame.Framing;
import org.slotweave.planner.paper.sets.Memberships;

/** Runs the paper's steps, and picks the best first frame: theirs, round robin, or a small network's optimum. */
final class ColdStart {
    private ColdStart() {}

    static FirstFrame of(PlanningProblem problem, @Nullable Integer earlierSlots) {
        return of(problem, problem.graph(null), null, earlierSlots);
    }

    /** {@code keptSets} are a previous plan's, which the paper keeps when only gains have changed. */
    static FirstFrame of(
            PlanningProblem problem,
            GraphStage graph,
            @Nullable Shards<Memberships> keptSets,
            @Nullable Integer earlierSlots) {
        Settings framed =
                earlierSlots == null ? problem.settings() : problem.settings().with(PlanKeys.SLOTS.key(), earlierSlots);
        int leastSlots = framed.get(PlanKeys.SLOTS).orElseGet(() -> FrameLength.enoughFor(graph.adjacency()));
        boolean free = problem.givenConflicts(graph) == null;
        PaperSteps paper = PaperSteps.run(
                problem.city(),
                graph.adjacency(),
                keptSets,
                new Framing.Goal(
                        leastSlots,
                        problem.objective(),
                        free,
                        free && problem.refines() && Crowds.lengthenedFrame(problem, leastSlots)),
                framed,
                problem.journal());
        int slots = paper.slots();

        problem.startStage("start");
        PlanningProblem.Beside rated = problem.rateBesideRoundRobin(paper.frames());
        PlanningProblem.Rated ofPaper = rated.frame();
        PlanningProblem.Rated roundRobin = rated.roundRobin();
        Double patternsBound = null;
        List<PlanningProblem.Rated> starts = new ArrayList<>(List.of(ofPaper));
        // Given conflicts are rules, which only the paper's frame is sure to keep.
        if (problem.refines() && free) {
            starts.add(roundRobin);
            if (SmallNetwork.is(problem.city())) {
                Shards<SmallNetwork.Solved> solved = bestPatterns(problem, slots);
                starts.add(problem.rate(solved.map(SmallNetwork.Solved::frame)));
                // Prices that allow for minimums give a looser bound.
                patternsBound = problem.city().hasMinimums()
                        ? null
                        : solved.collect(SmallNetwork.Solved::upperBound).get(0);
                solved.release();
            }
        }
        PlanningProblem.Rated start = starts.stream()
                .reduce((best, next) -> next.tally().beats(best.tally()) ? next : best)
                .orElseThrow();
        Stream.concat(starts.stream(), Stream.of(roundRobin))
                .filter(other -> !other.equals(start))
                .forEach(other -> other.heard().release());
        problem.journal()
                .finish(List.of("the paper's frame", "round robin", "the best mix of patterns")
                        .get(starts.indexOf(start)));
        return new FirstFrame(
                slots,
                graph,
                Rating.whole(problem.city(), start.heard()),
                roundRobin.tally(),
                patternsBound,
                new FirstFrame.Paper(paper, ofPaper.tally()),
                keptSets == null ? FirstFrame.History.NONE : new FirstFrame.History(true, false, null),
                null);
    }

    private static Shards<SmallNetwork.Solved> bestPatterns(PlanningProblem problem, int slots) {
        Objective objective = problem.objective();
        PlanKeys.Effort effort = problem.settings().get(PlanKeys.EFFORT);
        return problem.city()
                .neighbourhoods()
                .map(around -> SmallNetwork.solve(around, slots, objective, effort))
                .keep();
    }
}
