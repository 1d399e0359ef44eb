package org.slotweave.planner;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.plan.Journal;
import org.slotweave.core.plan.Plan;
import org.slotweave.core.plan.PlanFacts;
import org.slotweave.core.plan.ScheduleRow;
import org.slotweave.core.plan.ShortfallRow;
import org.slotweave.core.settings.RadioKeys;
import org.slotweave.core.text.Words;
import org.slotweave.planner.bounds.Shortfalls;
import org.slotweave.planner.bounds.UpperBound;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.city.score.Tally;
import org.slotweave.planner.paper.graph.ConflictGraph;
import org.slotweave.planner.paper.guarantee.Guarantees;

/** From a final frame to a plan: its figures, its bound, the reasons for shortfalls, and its tables. */
final class PlanResults {
    // Marks the fingerprint of an adopted frame, so that the next replan does not take it as finished.
    private static final String UNSEARCHED = "adjusted-";

    private PlanResults() {}

    static Plan of(PlanningProblem problem, FinalFrame frame, boolean syntheticUsers) {
        FirstFrame first = frame.first();
        Shards<Reception> heard = frame.heard();
        FieldPlanning.Outcome field = frame.field();
        Shards<Frame> masks = field == null ? null : field.masks();
        City.Assembled assembled = problem.assembled();
        Journal journal = problem.journal();
        problem.startStage("bound");
        Tally tally = PlanRows.tally(assembled, heard, problem.objective());
        int beams = problem.settings().get(RadioKeys.BEAMS);
        double upperBound = UpperBound.of(
                problem.city(),
                heard,
                tally.meanWeight() * (double) tally.users(),
                first.patternsBound(),
                OperatorRules.frozenDistricts(assembled),
                problem.settings());
        Shards<List<ScheduleRow>> schedule =
                PlanRows.schedule(assembled, heard, field == null ? null : field.assuredBpsHz());
        Shards<List<ShortfallRow>> shortfalls = field != null
                ? schedule.map(Shortfalls::inTheField).keep()
                : tally.unsatisfied() == 0
                        ? problem.city().engine().table(List.of())
                        : problem.city()
                                .neighbourhoods()
                                .zip(
                                        assembled.districtRows(),
                                        heard,
                                        (around, rows, reception) ->
                                                Shortfalls.of(around, rows, reception.rateBpsHz(), beams))
                                .keep();
        long unmet = shortfalls.sum(rows -> (long) rows.size());
        journal.finish(unmet + " shortfalls examined");
        if (tally.starved() > 0 && masks != null) {
            journal.warn("With every neighbour busy and no handover, schedule/ has no rate for "
                    + Words.count(tally.starved(), "user")
                    + " under these masks. For what the cells' own schedulers give, see assured_rate_bps_hz.");
        } else if (tally.starved() > 0) {
            journal.warn(Words.format(
                    "%s that could be served %s no rate in this frame of %d slots. Raise plan.slots%s.",
                    Words.count(tally.starved(), "user"),
                    tally.starved() == 1 ? "has" : "have",
                    first.slots(),
                    OperatorRules.exist(assembled, problem.settings())
                            ? ", or loosen the rules of their cells"
                            : problem.refines() ? "" : ", or use plan.method = refined"));
        }

        FirstFrame.Paper paper = first.paper();
        problem.startStage("guarantee");
        Map<String, Object> guarantees =
                Guarantees.of(assembled, first.graph().adjacency(), problem.settings(), paper != null);
        journal.finish("theorems 4 and 5 applied");

        PlanFacts facts = new PlanFacts(
                first.slots(),
                new PlanFacts.Size(tally.users(), problem.cells(), syntheticUsers, tally.unreachable()),
                new PlanFacts.Results(
                        tally.figures().withUnsatisfied(unmet),
                        frame.roundRobin().figures(),
                        paper == null ? null : paper.tally().figures(),
                        upperBound),
                new PlanFacts.Origin(
                        first.graph().threshold(),
                        paper != null && paper.steps().finishRan(),
                        (first.history().equals(FirstFrame.History.SETTLED) ? UNSEARCHED : "") + problem.fingerprint(),
                        first.history().warm()),
                field == null
                        ? Map.of("guarantees", guarantees)
                        : new TreeMap<>(Map.of("guarantees", guarantees, "field", field.figures())));
        return new Plan(
                facts,
                PlanRows.users(assembled.districtRows()),
                schedule,
                PlanRows.cells(assembled, masks != null ? masks : heard.map(Reception::frame), masks != null),
                ConflictGraph.named(first.graph().adjacency(), problem.city(), assembled.districtRows()),
                paper == null
                        ? null
                        : PlanRows.sets(assembled.districtRows(), paper.steps().memberships()),
                paper == null
                        ? null
                        : PlanRows.shares(
                                assembled.districtRows(), paper.steps().shares()),
                shortfalls);
    }
}
