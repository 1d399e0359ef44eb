package org.slotweave.planner;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Adjacency;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.objective.Objective;
import org.slotweave.core.objective.Objectives;
import org.slotweave.core.plan.FieldFigures;
import org.slotweave.core.plan.PreviousPlan;
import org.slotweave.core.radio.PowerLevels;
import org.slotweave.core.settings.FieldKeys;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.text.Words;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Grant;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.interference.Rater;
import org.slotweave.planner.city.interference.Rating;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.field.AssuredRates;
import org.slotweave.planner.field.FieldCity;
import org.slotweave.planner.field.FieldModel;
import org.slotweave.planner.field.MaskPlanner;
import org.slotweave.planner.field.Operation;
import org.slotweave.planner.field.PowerMasks;
import org.slotweave.planner.field.SchedulePlanner;
import org.slotweave.planner.field.Simulation;
import org.slotweave.planner.field.SoftReuse;
import org.slotweave.planner.refine.DrawSearch;
import org.slotweave.planner.refine.PreviousFrame;

/** Plans for the field, tests the result on fresh draws beside the plain alternatives, and publishes the best. */
final class FieldPlanning {
    private static final List<String> CANDIDATES = List.of("planned", "full-power", "soft-reuse");

    private final PlanningProblem problem;
    private final FirstFrame first;

    private final Shards<SlotRules> rules;
    private final FieldCity field;
    private final City city;
    private final PowerLevels levels;
    private final boolean cellsSchedule;
    private final Map<String, Object> figures = new LinkedHashMap<>();

    /**
     * What a plan for the field has besides its frame.
     *
     * @param masks null for a fixed schedule
     * @param figures for the manifest
     */
    record Outcome(@Nullable Shards<Frame> masks, Shards<double[]> assuredBpsHz, Map<String, Object> figures) {}

    private FieldPlanning(PlanningProblem problem, FirstFrame first, FieldCity field) {
        this.problem = problem;
        this.first = first;
        this.field = field;
        city = problem.city();
        levels = city.radio().levels();
        rules = first.rules() != null ? first.rules() : city.sites().map(sites -> SlotRules.NONE);
        cellsSchedule = problem.settings().get(PlanKeys.SCHEDULER) == PlanKeys.Scheduler.CELL;
    }

    static boolean isWanted(PlanningProblem problem) {
        return problem.city().users() > 0
                && (problem.settings().get(PlanKeys.SCHEDULER) == PlanKeys.Scheduler.CELL
                        || FieldModel.of(problem.settings()).varies(problem.city()));
    }

    static FinalFrame of(PlanningProblem problem, FirstFrame first, @Nullable PreviousPlan previous) {
        try (FieldCity field = new FieldCity(problem.assembled(), problem.settings())) {
            FieldPlanning planning = new FieldPlanning(problem, first, field);
            return planning.cellsSchedule ? planning.masks(previous) : planning.fixedSchedule();
        }
    }

    private FinalFrame masks(@Nullable PreviousPlan previous) {
        PowerLevels allowed = levels;
        Shards<Frame> earlier = previous != null
                        && first.history().warm()
                        && previous.settings().get(PlanKeys.SCHEDULER) == PlanKeys.Scheduler.CELL
                ? PlanRows.masks(problem.assembled(), previous.cells(), first.slots())
                : null;
        Rating rating = first.rating();
        boolean forDraws = problem.refines() && field.model().varies(city);
        Shards<Frame> planned;
        if (first.history().settled() && earlier != null) {
            planned = earlier.zip(
                    rating.heard(),
                    (masks, reception) -> Frame.of(
                            masks.cells(),
                            masks.slots(),
                            (cell, slot) -> reception.frame().grant(cell, slot) != Grant.NONE
                                    ? reception.frame().grant(cell, slot)
                                    : masks.grant(cell, slot)));
        } else if (forDraws && city.radio().direction().cellsSend()) {
            planned = MaskPlanner.plan(field, first.slots(), rules, earlier, problem.settings(), problem.journal());
        } else {
            rating = FinalFrame.forTheInput(problem, first);
            // Pricing cannot know whom an uplink neighbour will pick. The powers of a schedule for the draws serve as
            // ceilings.
            planned = forDraws
                    ? SchedulePlanner.plan(field, rating.heard(), limits(null), problem.settings(), problem.journal())
                    : rating.frames().keep();
        }
        Function<Shards<Frame>, Shards<Operation>> run =
                frames -> frames.map(frame -> new Operation.Masked(PowerMasks.of(frame, allowed)));
        Shards<Frame> masks = best(planned, !first.history().settled(), UnaryOperator.identity(), run);
        if (!first.history().settled()) {
            Shards<SlotRules> masked = rules.zip(
                            masks, (own, mask) -> own.fixing(mask, cell -> true, (cell, slot) -> false))
                    .keep();
            rating = FinalFrame.forTheInput(problem, first.with(rating).under(city, masked));
        }
        return finish(rating.heard(), masks, run.apply(masks));
    }

    private FinalFrame fixedSchedule() {
        Shards<Reception> heard = FinalFrame.forTheInput(problem, first).heard();
        Shards<Adjacency> conflicts = problem.givenConflicts(first.graph());
        boolean searches = problem.refines() && !first.history().settled();
        Shards<Frame> planned = searches
                ? SchedulePlanner.plan(field, heard, limits(conflicts), problem.settings(), problem.journal())
                : heard.map(Reception::frame);
        Function<Shards<Frame>, Shards<Operation>> run = frames -> frames.map(Operation.AsWritten::new);
        // The plain alternatives know nothing of conflicts or minimums, which are promises.
        Shards<Frame> frames = best(
                planned,
                searches && conflicts == null && !city.hasMinimums(),
                masks -> masks.zip(city.sites(), rules, FieldPlanning::inTurn),
                run);
        return finish(Rater.rate(city, frames).replacing(heard), null, run.apply(frames));
    }

    private Shards<DrawSearch.Limits> limits(@Nullable Shards<Adjacency> conflicts) {
        WarmStart warm = first.history().slots();
        return rules.zip(
                        conflicts != null
                                ? conflicts
                                : city.sites().map(sites -> new Adjacency(sites.district(), new long[0][])),
                        warm != null ? warm.yesterday() : city.sites().map(sites -> PreviousFrame.UNKNOWN),
                        DrawSearch.Limits::new)
                .keep();
    }

    /** Each cell's users in turn, in the slots of its mask. */
    private static Frame inTurn(Frame masks, Sites sites, SlotRules rules) {
        return rules.imposedOn(
                Frame.ofRows(masks.cells(), masks.slots(), cell -> masks.rowInTurn(cell, sites.usersOf(cell))), sites);
    }

    /**
     * Tests the plan, and returns it unless everyone at full power, or soft reuse, does better within the same rules.
     *
     * @param complete makes a candidate of plain masks
     */
    private Shards<Frame> best(
            Shards<Frame> planned,
            boolean mayYield,
            UnaryOperator<Shards<Frame>> complete,
            Function<Shards<Frame>, Shards<Operation>> run) {
        problem.startStage("test");
        int slots = first.slots();
        PowerLevels allowed = levels;
        Shards<int[]> thirds = SoftReuse.thirds(field);
        List<Shards<Frame>> candidates = new ArrayList<>(List.of(planned));
        if (mayYield) {
            candidates.add(complete.apply(withinRules(
                    city.sites().map(sites -> Frame.of(sites.cellCount(), slots, (cell, slot) -> Grant.of(0, 0))))));
            candidates.add(complete.apply(withinRules(thirds.map(own -> SoftReuse.frame(own, slots, allowed)))));
        }
        List<Shards<Operation>> ways =
                new ArrayList<>(candidates.stream().map(run).toList());
        ways.add(city.sites().map(sites -> Operation.uncoordinated(sites, slots)));
        ways.add(thirds.map(own -> new Operation.Masked(SoftReuse.masks(own, slots))));
        Simulation test = Simulation.beforePublishing(field, problem.assembled().districtRows(), ways);
        test.users().release();

        int best = IntStream.range(0, candidates.size())
                .reduce((kept, next) ->
                        merit(test.figures().get(next)) > merit(test.figures().get(kept)) ? next : kept)
                .orElseThrow();
        FieldFigures uncoordinated = test.figures().get(candidates.size());
        double gain = test.figures().get(best).geometricMean().value()
                / uncoordinated.geometricMean().value();
        figures.put("published", CANDIDATES.get(best));
        figures.put("draws", test.draws());
        figures.put("gain", Double.isFinite(gain) ? gain : 1);
        figures.put("plan", test.figures().get(best).named());
        figures.put("uncoordinated", uncoordinated.named());
        figures.put("soft_reuse", test.figures().get(candidates.size() + 1).named());
        problem.journal().finish(Words.count(test.draws(), "fresh draw"));
        if (best > 0) {
            problem.journal()
                    .warn("On fresh draws of the field, the planned " + (cellsSchedule ? "masks" : "schedule")
                            + " did worse than " + (best == 1 ? "everyone at full power" : "soft reuse")
                            + ", so that is what this plan holds.");
        } else if (!cellsSchedule && gain < 1 && city.radio().direction().cellsSend()) {
            problem.journal()
                    .warn(
                            "In this field a fixed schedule does worse than cells that schedule for themselves with no plan. If yours can, set plan.scheduler = cell.");
        }
        return candidates.get(best).keep();
    }

    private Shards<Frame> withinRules(Shards<Frame> masks) {
        return masks.zip(
                rules,
                (mask, own) -> Frame.of(
                        mask.cells(),
                        mask.slots(),
                        (cell, slot) -> own.nearestAllowed(cell, slot, mask.grant(cell, slot), 0)));
    }

    /** The field's counterpart of the objective. Cells' own schedulers are proportionally fair whatever the plan's is. */
    private double merit(FieldFigures rates) {
        Objective objective = cellsSchedule ? Objectives.PROPORTIONAL_FAIR : problem.objective();
        return (objective.raisesFloor()
                        ? rates.fifthPercentile()
                        : objective.servesEveryone() ? rates.geometricMean() : rates.mean())
                .value();
    }

    private FinalFrame finish(Shards<Reception> heard, @Nullable Shards<Frame> masks, Shards<Operation> operation) {
        problem.startStage("assure");
        double confidence = problem.settings().get(FieldKeys.CONFIDENCE);
        Shards<double[]> assured = AssuredRates.of(field, operation, confidence);
        problem.journal()
                .finish(Words.count(assured.sum(rates -> (long) rates.length), "rate") + " at "
                        + Words.percent(confidence) + " confidence");
        return new FinalFrame(
                first, heard, Objects.requireNonNull(first.roundRobin()), new Outcome(masks, assured, figures));
    }
}
