package org.slotweave.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Engine;
import org.slotweave.core.dataflow.LocalEngine;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.Conflict;
import org.slotweave.core.network.User;
import org.slotweave.core.plan.CellRow;
import org.slotweave.core.plan.Journal;
import org.slotweave.core.plan.Plan;
import org.slotweave.core.plan.PlanFacts;
import org.slotweave.core.plan.PreviousPlan;
import org.slotweave.core.plan.ScheduleRow;
import org.slotweave.core.plan.SetRow;
import org.slotweave.core.plan.ShareRow;
import org.slotweave.core.plan.ShortfallRow;
import org.slotweave.planner.Planner;

/** A plan's tables as lists. */
public record Planned(
        Town town,
        PlanFacts facts,
        List<ScheduleRow> schedule,
        List<CellRow> cells,
        List<Conflict> conflicts,
        @Nullable List<SetRow> sets,
        @Nullable List<ShareRow> shares,
        List<ShortfallRow> shortfalls,
        Journal journal) {

    public Planned(
            Town town,
            PlanFacts facts,
            List<ScheduleRow> schedule,
            List<Conflict> conflicts,
            @Nullable List<SetRow> sets,
            @Nullable List<ShareRow> shares,
            List<ShortfallRow> shortfalls,
            Journal journal) {
        this(town, facts, schedule, List.of(), conflicts, sets, shares, shortfalls, journal);
    }

    static Planned of(Town town, Plan plan, Journal journal) {
        return new Planned(
                town,
                plan.facts(),
                rows(plan.schedule()),
                rows(plan.cells()),
                rows(plan.conflicts()),
                plan.sets() == null ? null : rows(plan.sets()),
                plan.shares() == null ? null : rows(plan.shares()),
                rows(plan.shortfalls()),
                journal);
    }

    private static <T> List<T> rows(Shards<List<T>> table) {
        return table.collect().stream().flatMap(List::stream).toList();
    }

    PreviousPlan asPrevious(Engine engine) {
        return new PreviousPlan(
                facts.slots(),
                town.settings(),
                facts.origin().fingerprint(),
                facts.origin().threshold(),
                town.on(engine),
                engine.table(schedule),
                engine.table(cells),
                engine.table(conflicts),
                sets == null ? null : engine.table(sets));
    }

    public double objective() {
        return facts.rates().objective();
    }

    public Map<String, List<Integer>> slots() {
        return schedule.stream().collect(Collectors.toMap(ScheduleRow::userId, row -> Arrays.stream(row.slots())
                .boxed()
                .toList()));
    }

    public Map<String, Double> rates() {
        return schedule.stream().collect(Collectors.toMap(ScheduleRow::userId, ScheduleRow::rateBpsHz));
    }

    /** Σ |old △ new| / Σ |old| over the users in both plans. */
    public double changedSince(Planned earlier) {
        Map<String, List<Integer>> now = slots();
        double held = 0;
        double changed = 0;
        for (Map.Entry<String, List<Integer>> then : earlier.slots().entrySet()) {
            List<Integer> slots = now.get(then.getKey());
            if (slots != null) {
                held += then.getValue().size();
                changed += slots.size()
                        + then.getValue().size()
                        - 2.0 * slots.stream().filter(then.getValue()::contains).count();
            }
        }
        return changed / held;
    }

    /** Checks the contract's promises against {@link Physics}, and returns promised over true rate. */
    public double assertPromisesKept() {
        assertThat(slots().keySet())
                .containsExactlyInAnyOrderElementsOf(
                        town.users().stream().map(User::id).toList());
        assertThat(schedule.stream()
                        .flatMap(row -> Arrays.stream(row.slots()).mapToObj(slot -> row.cellId() + " " + slot)))
                .doesNotHaveDuplicates();
        double[] truth = new Physics(town, schedule).meanRates(schedule, facts.slots());
        for (int i = 0; i < truth.length; i++) {
            ScheduleRow row = schedule.get(i);
            assertThat(row.rateBpsHz()).as(row.userId()).isLessThanOrEqualTo(truth[i] * (1 + 1e-9));
            assertThat(row.satisfied()).as(row.userId()).isEqualTo(row.rateBpsHz() >= row.minRateBpsHz() * (1 - 1e-12));
        }
        return schedule.stream().mapToDouble(ScheduleRow::rateBpsHz).sum()
                / Arrays.stream(truth).sum();
    }

    /** Checks that each rate is, to the last bit, what rating the schedule afresh gives. */
    public void assertRatedAsAWhole() {
        Engine engine = new LocalEngine();
        assertThat(rates())
                .isEqualTo(
                        rows(Planner.rate(town.on(engine), town.settings(), facts.slots(), engine.table(schedule)))
                                .stream()
                                .collect(Collectors.toMap(ScheduleRow::userId, ScheduleRow::rateBpsHz)));
    }

    public double trueGeometricMean() {
        return Math.exp(Arrays.stream(new Physics(town, schedule).meanRates(schedule, facts.slots()))
                .map(Math::log)
                .average()
                .orElseThrow());
    }

    public void assertConflictsKept() {
        Map<String, List<Integer>> slots = slots();
        assertThat(conflicts).allMatch(edge -> Collections.disjoint(slots.get(edge.userA()), slots.get(edge.userB())));
    }

    /** Every set is independent and maximal, and every user is in the set of its colour. */
    public void assertSetsMaximalAndSpanning() {
        Map<String, Set<Integer>> held = new HashMap<>();
        Map<String, Set<Integer>> blocked = new HashMap<>();
        for (SetRow row : sets) {
            held.put(row.userId(), Arrays.stream(row.sets()).boxed().collect(Collectors.toSet()));
            blocked.put(row.userId(), new HashSet<>());
        }
        assertThat(held).hasSameSizeAs(town.users());
        for (Conflict edge : conflicts) {
            blocked.get(edge.userA()).addAll(held.get(edge.userB()));
            blocked.get(edge.userB()).addAll(held.get(edge.userA()));
        }
        Map<Long, List<ShareRow>> byComponent = shares.stream().collect(Collectors.groupingBy(ShareRow::component));
        for (SetRow row : sets) {
            assertThat(held.get(row.userId())).contains(row.colour());
            assertThat(byComponent.get(row.component()))
                    .as("%s is in a set exactly when no neighbour is", row.userId())
                    .allMatch(set -> held.get(row.userId()).contains(set.set())
                            != blocked.get(row.userId()).contains(set.set()));
        }
        byComponent.values().forEach(ofOne -> assertThat(
                        ofOne.stream().mapToDouble(ShareRow::share).sum())
                .isCloseTo(1, within(1e-9)));
    }
}
