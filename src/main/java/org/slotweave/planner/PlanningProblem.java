package org.slotweave.planner;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Adjacency;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.Conflict;
import org.slotweave.core.network.Network;
import org.slotweave.core.objective.Objective;
import org.slotweave.core.plan.Journal;
import org.slotweave.core.plan.PreviousPlan;
import org.slotweave.core.plan.ScheduleRow;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.core.text.Words;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.interference.Rater;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.city.score.Tally;
import org.slotweave.planner.field.FieldCity;
import org.slotweave.planner.paper.GraphStage;

/** A network laid out as a city, with the settings that it is planned under: what every stage of a run starts from. */
record PlanningProblem(
        Network network, Settings settings, City.Assembled assembled, long cells, String fingerprint, Journal journal) {
    /** A frame with its figures. It is kept. */
    record Rated(Shards<Reception> heard, Tally tally) {}

    /**
     * Lays out and checks a network.
     *
     * @param keptGraph a previous plan's graph that this one will use again
     * @param schedule a schedule whose users keep their beams
     */
    static PlanningProblem of(
            Network network,
            Settings chosen,
            @Nullable Shards<List<Conflict>> keptGraph,
            @Nullable Shards<List<ScheduleRow>> schedule,
            Journal journal) {
        Settings settings = SettingsChecks.completed(chosen, network.conflicts() != null, journal);
        journal.start("links", network.cells().engine().name());
        City.Assembled assembled = City.assemble(
                keptGraph == null ? network : new Network(network.cells(), network.users(), network.gains(), keptGraph),
                settings,
                schedule);
        FieldCity.requirePositions(assembled, settings);
        long cells = CityChecks.check(assembled, settings, journal);
        PlanningProblem problem =
                new PlanningProblem(network, settings, assembled, cells, Fingerprint.of(network, chosen), journal);
        journal.finish(Words.count(assembled.city().districts(), "district"));
        return problem;
    }

    City city() {
        return assembled.city();
    }

    Objective objective() {
        return settings.get(PlanKeys.OBJECTIVE);
    }

    boolean refines() {
        return settings.get(PlanKeys.METHOD) == PlanKeys.Method.REFINED;
    }

    void startStage(String name) {
        journal.start(name, city().engine().name());
    }

    GraphStage graph(@Nullable Double earlierThreshold) {
        return GraphStage.run(assembled, network.conflicts(), earlierThreshold, settings, journal);
    }

    /** The edges that refinement must keep: those that the operator gave, and not those that a rule derived. */
    @Nullable
    Shards<Adjacency> givenConflicts(GraphStage graph) {
        return network.conflicts() == null ? null : graph.adjacency();
    }

    Rated rate(Shards<Frame> frames) {
        return rated(Rater.rate(city(), frames));
    }

    /** A frame, and round robin over as many slots. */
    record Beside(Rated frame, Rated roundRobin) {}

    Beside rateBesideRoundRobin(Shards<Frame> frames) {
        Shards<List<Reception>> both = Rater.besideRoundRobin(city(), frames).keep();
        Beside rated = new Beside(rated(both.map(heard -> heard.get(0))), rated(both.map(heard -> heard.get(1))));
        both.release();
        return rated;
    }

    private Rated rated(Shards<Reception> heard) {
        Shards<Reception> kept = heard.keep();
        return new Rated(kept, PlanRows.tally(assembled, kept, objective()));
    }

    /** Null if the operator has set no rule and no demand. */
    @Nullable
    Shards<SlotRules> rules(int slots, @Nullable PreviousPlan previous) {
        if (!OperatorRules.exist(assembled, settings)) {
            return city().hasDemands() ? city().sites().map(sites -> SlotRules.NONE) : null;
        }
        boolean freezes =
                previous != null && OperatorRules.firstFrozen(assembled).isPresent();
        return OperatorRules.of(
                assembled,
                settings,
                slots,
                freezes && previous != null ? new OperatorRules.Frozen(previous.schedule(), previous.cells()) : null,
                journal);
    }
}
