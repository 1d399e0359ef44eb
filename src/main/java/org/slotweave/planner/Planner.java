package org.slotweave.planner;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Adjacency;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.Conflict;
import org.slotweave.core.network.Network;
import org.slotweave.core.plan.Journal;
import org.slotweave.core.plan.Plan;
import org.slotweave.core.plan.PreviousPlan;
import org.slotweave.core.plan.ScheduleRow;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.interference.Rater;
import org.slotweave.planner.paper.frame.FrameLength;

/** The whole pipeline, from a checked network to a plan, as drawn in docs/architecture.md. */
public final class Planner {
    private Planner() {}

    /** Plans a network on the engine that holds it, starting from {@code previous} if that is of use. */
    public static Plan plan(Network network, Settings settings, @Nullable PreviousPlan previous, Journal journal) {
        Shards<List<Conflict>> keptGraph = Replan.keptGraph(network, settings, previous);
        PlanningProblem problem = PlanningProblem.of(
                network, settings, keptGraph, previous == null ? null : previous.schedule(), journal);
        Function<@Nullable PreviousPlan, FinalFrame> search =
                from -> FinalFrame.of(problem, Replan.start(problem, from, keptGraph != null), from);
        FinalFrame tried = search.apply(previous);
        FinalFrame frame = Replan.longer(problem, previous, tried).map(search).orElse(tried);
        return PlanResults.of(problem, frame, network.users() == null);
    }

    /** Refuses, and warns of, whatever a plan of this input would, short of searching. Frozen cells need the previous plan, and are not checked. */
    public static void check(Network network, Settings settings, Journal journal) {
        PlanningProblem problem = PlanningProblem.of(network, settings, null, null, journal);
        Optional<Integer> slots = problem.settings().get(PlanKeys.SLOTS);
        boolean ruled = OperatorRules.exist(problem.assembled(), settings);
        if (network.conflicts() != null || (ruled && slots.isEmpty())) {
            Shards<Adjacency> graph = problem.graph(null).adjacency();
            slots = slots.or(() -> Optional.of(FrameLength.enoughFor(graph)));
        }
        slots.ifPresent(length -> problem.rules(length, null));
    }

    /** Makes a whole plan of a schedule that was derived from {@code previous}, and moves no slot. */
    public static Plan adopt(
            Network network,
            Shards<List<ScheduleRow>> schedule,
            PreviousPlan previous,
            boolean syntheticUsers,
            Journal journal) {
        PlanningProblem problem = PlanningProblem.of(network, previous.settings(), null, schedule, journal);
        Shards<Frame> frames = PlanRows.frames(problem.assembled(), schedule, previous.slots());
        FirstFrame given = FirstFrame.given(
                problem,
                problem.graph(previous.threshold()),
                frames,
                previous.slots(),
                FirstFrame.History.SETTLED,
                null);
        return PlanResults.of(problem, FinalFrame.of(problem, given, previous), syntheticUsers);
    }

    /** Rates a given schedule afresh, as {@link #plan} rates its own. Only ids, slots and powers are read from the rows. */
    public static Shards<List<ScheduleRow>> rate(
            Network network, Settings settings, int slots, Shards<List<ScheduleRow>> schedule) {
        City.Assembled assembled = City.assemble(network, settings, schedule);
        return PlanRows.schedule(assembled, Rater.rate(assembled.city(), PlanRows.frames(assembled, schedule, slots)));
    }
}
