package org.slotweave.planner;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Adjacency;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.BadInputException;
import org.slotweave.core.network.Conflict;
import org.slotweave.core.network.Network;
import org.slotweave.core.plan.Journal;
import org.slotweave.core.plan.PreviousPlan;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.planner.city.score.Tally;
import org.slotweave.planner.paper.GraphStage;
import org.slotweave.planner.paper.frame.FrameLength;

/** Picks the first frame : a previous plan's, one from its sets, or a cold one. */
final class Replan {
    private Replan() {}

    /** The previous graph, if the paper's method may keep its sets because only gains have changed. */
    static @Nullable Shards<List<Conflict>> keptGraph(
            Network network, Settings settings, @Nullable PreviousPlan previous) {
        return previous != null
                        && previous.sets() != null
                        && settings.get(PlanKeys.METHOD) == PlanKeys.Method.PAPER
                        && Fingerprint.butForGains(network, settings)
                                .equals(Fingerprint.butForGains(previous.network(), previous.settings()))
                ? previous.conflicts()
                : null;
    }

    /** The previous plan with its frame repeated, if an automatic frame has proved too short for today's users. */
    static Optional<PreviousPlan> longer(PlanningProblem problem, @Nullable PreviousPlan previous, FinalFrame tried) {
        if (previous == null
                || tried.first().slots() != previous.slots()
                || problem.settings().get(PlanKeys.SLOTS).isPresent()
                || Tally.of(problem.city(), tried.heard(), problem.objective()).starved() == 0
                || OperatorRules.exist(problem.assembled(), problem.settings())) {
            return Optional.empty();
        }
        int wanted = FrameLength.enoughFor(tried.first().graph().adjacency());
        int times = Math.min(PlanKeys.MAX_SLOTS / previous.slots(), (wanted + previous.slots() - 1) / previous.slots());
        return times > 1 ? Optional.of(previous.repeated(times)) : Optional.empty();
    }

    static FirstFrame start(PlanningProblem problem, @Nullable PreviousPlan previous, boolean keepsGraph) {
        Optional<String> frozen = OperatorRules.firstFrozen(problem.assembled());
        if (previous == null) {
            frozen.ifPresent(cell -> {
                throw new BadInputException(
                        "Cell " + cell
                                + " is frozen, but there is no previous plan for it to keep to. Give --previous, or unfreeze it for the first plan.");
            });
            return ruled(problem, ColdStart.of(problem, null), null);
        }
        Settings settings = problem.settings();
        Journal journal = problem.journal();
        problem.startStage("match");
        WarmStart warm = WarmStart.of(problem.assembled(), previous, settings, frozen.orElse(null), journal)
                .orElse(null);
        journal.finish(warm == null ? "of no use" : "users matched by id");
        if (warm == null) {
            return ruled(problem, ColdStart.of(problem, null), previous);
        }
        int slots = previous.slots();
        boolean unchanged = problem.fingerprint().equals(previous.fingerprint());
        if (!problem.refines() && !unchanged) {
            if (!keepsGraph || !warm.sameCells() || previous.sets() == null) {
                journal.warn(
                        "With plan.method = paper the previous sets are kept only if nothing but gains has changed. Planning cold.");
                return ruled(problem, ColdStart.of(problem, slots), previous);
            }
            Shards<Adjacency> graph = GraphStage.run(problem.assembled(), previous.conflicts(), null, settings, journal)
                    .adjacency();
            return ruled(
                    problem,
                    ColdStart.of(
                            problem,
                            new GraphStage(graph, previous.threshold()),
                            WarmStart.sets(problem.assembled(), previous.sets(), graph),
                            slots),
                    previous);
        }
        boolean sameRule =
                settings.get(PlanKeys.GRAPH_RULE) == previous.settings().get(PlanKeys.GRAPH_RULE);
        GraphStage graph = problem.graph(sameRule ? previous.threshold() : null);
        problem.startStage("start");
        Shards<Adjacency> conflicts = problem.givenConflicts(graph);
        FirstFrame first = FirstFrame.given(
                problem,
                graph,
                conflicts == null || unchanged
                        ? warm.frames()
                        : GivenConflicts.keptBy(warm.frames(), conflicts, problem.city()),
                slots,
                new FirstFrame.History(true, unchanged, warm),
                unchanged ? null : problem.rules(slots, previous));
        journal.finish(unchanged ? "the previous frame: nothing has changed" : "the previous frame");
        return first;
    }

    private static FirstFrame ruled(PlanningProblem problem, FirstFrame cold, @Nullable PreviousPlan previous) {
        return cold.under(problem.city(), problem.rules(cold.slots(), previous));
    }
}
