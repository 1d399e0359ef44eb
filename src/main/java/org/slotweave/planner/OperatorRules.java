package org.slotweave.planner;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.BadInputException;
import org.slotweave.core.network.Cell;
import org.slotweave.core.network.CellRules;
import org.slotweave.core.plan.CellRow;
import org.slotweave.core.plan.Journal;
import org.slotweave.core.plan.ScheduleRow;
import org.slotweave.core.radio.Radio;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.settings.RadioKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.core.text.Words;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.DistrictRows;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Grant;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.attachment.Beams;

/** Turns the operator's frozen cells, blocked slots and always-on slots into {@link SlotRules}, or says why they cannot all hold. */
public final class OperatorRules {
    private final DistrictRows rows;
    private final Sites sites;
    private final int slots;
    private final Radio radio;
    private final List<String> errors = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** The rows of a previous plan that frozen cells keep to. Rows of other cells are ignored. */
    public record Frozen(Shards<List<ScheduleRow>> schedule, Shards<List<CellRow>> cells) {}

    private record Outcome(SlotRules rules, List<String> errors, List<String> warnings) implements Serializable {}

    private OperatorRules(DistrictRows rows, Sites sites, int slots, Radio radio) {
        this.rows = rows;
        this.sites = sites;
        this.slots = slots;
        this.radio = radio;
    }

    /** Whether any rule names a slot, so that the frame's length is the operator's business. */
    public static boolean exist(City.Assembled assembled, Settings settings) {
        return !settings.get(PlanKeys.ALWAYS_ON_SLOTS).isEmpty()
                || firstCell(assembled, cell -> !cell.rules().equals(CellRules.NONE))
                        .isPresent();
    }

    static Optional<String> firstFrozen(City.Assembled assembled) {
        return firstCell(assembled, cell -> cell.rules().frozen());
    }

    /** The districts in which every cell is frozen. */
    static BitSet frozenDistricts(City.Assembled assembled) {
        return assembled.city().where(assembled.districtRows().map(rows -> rows.cells().stream()
                .allMatch(cell -> cell.rules().frozen())));
    }

    private static Optional<String> firstCell(City.Assembled assembled, Shards.Fn<Cell, Boolean> test) {
        return assembled
                .districtRows()
                .collect(rows -> rows.cells().stream()
                        .filter(test::apply)
                        .map(Cell::id)
                        .limit(1)
                        .toList())
                .stream()
                .flatMap(List::stream)
                .findFirst()
                .map(Words::id);
    }

    /** Each district's rules, kept. With no {@code previous}, frozen cells are left free. */
    public static Shards<SlotRules> of(
            City.Assembled assembled, Settings settings, int slots, @Nullable Frozen previous, Journal journal) {
        List<Integer> alwaysOn = settings.get(PlanKeys.ALWAYS_ON_SLOTS);
        if (alwaysOn.stream().anyMatch(slot -> slot >= slots)) {
            throw new BadInputException("plan.always-on-slots" + pastTheFrame(alwaysOn, slots));
        }
        Radio radio = assembled.city().radio();
        Beams beams = new Beams(settings.get(RadioKeys.BEAMS));
        boolean freezes = previous != null;
        Shards<List<ScheduleRow>> held = previous == null
                ? assembled.city().sites().map(sites -> List.of())
                : assembled.toCells(previous.schedule(), ScheduleRow::cellId);
        Shards<List<CellRow>> masks = previous == null
                ? assembled.city().sites().map(sites -> List.of())
                : assembled.toCells(previous.cells(), CellRow::cellId);
        Shards<Outcome> outcomes = assembled
                .districtRows()
                .zip(assembled.city().sites(), held, masks, (rows, sites, users, cells) -> {
                    OperatorRules district = new OperatorRules(rows, sites, slots, radio);
                    SlotRules rules = district.reserved(alwaysOn);
                    return new Outcome(
                            freezes && district.errors.isEmpty() ? district.frozen(rules, users, cells, beams) : rules,
                            district.errors,
                            district.warnings);
                })
                .keep();
        firstOf(outcomes.map(Outcome::errors)).ifPresent(error -> {
            throw new BadInputException(error);
        });
        firstOf(outcomes.map(Outcome::warnings)).ifPresent(journal::warn);
        return outcomes.map(Outcome::rules).replacing(outcomes);
    }

    /** The first few messages, and how many more there are. */
    private static Optional<String> firstOf(Shards<List<String>> messages) {
        int shown = 3;
        List<String> first = messages
                .collect(all -> all.stream().distinct().limit(shown).toList())
                .stream()
                .flatMap(List::stream)
                .limit(shown)
                .toList();
        long more = messages.sum(all -> all.stream().distinct().count()) - first.size();
        return first.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join(" ", first) + (more > 0 ? " And " + more + " more like these." : ""));
    }

    private static String pastTheFrame(List<Integer> ascending, int slots) {
        return Words.format(
                " names slot %d, but the frame has slots 0 to %d. Slots count from 0: correct it, or set plan.slots.",
                ascending.get(ascending.size() - 1), slots - 1);
    }

    private SlotRules reserved(List<Integer> alwaysOn) {
        for (int cell = 0; cell < sites.cellCount(); cell++) {
            List<Integer> blocked = rows.cells().get(cell).rules().blockedSlots();
            List<Integer> both = blocked.stream().filter(alwaysOn::contains).toList();
            if (blocked.stream().anyMatch(slot -> slot >= slots)) {
                errors.add("The blocked_slots of cell " + name(cell) + pastTheFrame(blocked, slots));
            } else if (sites.usersOf(cell) > 0 && blocked.size() == slots) {
                errors.add(
                        "Cell " + name(cell)
                                + " has users, but every slot is in its blocked_slots. Free a slot, or set its active to false.");
            } else if (sites.usersOf(cell) > 0 && !both.isEmpty()) {
                errors.add("Cell " + name(cell) + " has " + Words.ranges(both)
                        + " in both its blocked_slots and plan.always-on-slots. Take them out of one.");
            }
        }
        return errors.isEmpty() ? SlotRules.of(rows.cells(), sites, alwaysOn, slots) : SlotRules.NONE;
    }

    /** A staying user keeps its grants. The cell keeps the powers of the others' slots, for whoever it now serves. */
    private SlotRules frozen(SlotRules reserved, List<ScheduleRow> held, List<CellRow> masks, Beams beams) {
        Map<String, List<ScheduleRow>> heldByCell =
                held.stream().collect(Collectors.groupingBy(row -> Objects.requireNonNull(row.cellId())));
        Map<String, CellRow> maskOf = masks.stream().collect(Collectors.toMap(CellRow::cellId, row -> row));
        Frame kept = Frame.silent(sites.cellCount(), slots);
        boolean[][] byStayer = new boolean[sites.cellCount()][slots];
        for (int first = 0; first < sites.cellCount(); first += beams.count()) {
            Cell cell = rows.cells().get(first);
            CellRow mask = maskOf.get(cell.id());
            if (cell.rules().frozen() && mask == null) {
                errors.add("Cell " + name(first)
                        + " is frozen, but the previous plan does not have it. Unfreeze it for one plan.");
            } else if (cell.rules().frozen() && mask != null) {
                for (int slot : beams.count() == 1 ? mask.slots() : new int[0]) {
                    kept.set(first, slot, Grant.of(0, level(first, mask.offsetDb(slot))));
                }
                keep(first, beams, heldByCell.getOrDefault(cell.id(), List.of()), kept, byStayer);
                requireCompatible(first, beams.count(), reserved, kept);
            }
        }
        return reserved.fixing(
                kept, cell -> rows.cells().get(cell).rules().frozen(), (cell, slot) -> byStayer[cell][slot]);
    }

    private void keep(int firstBeam, Beams beams, List<ScheduleRow> held, Frame kept, boolean[][] byStayer) {
        Map<String, Integer> today = new TreeMap<>();
        IntStream.range(sites.firstUser()[firstBeam], sites.firstUser()[firstBeam + beams.count()])
                .forEach(user -> today.put(rows.users().get(user).id(), user));
        if (today.isEmpty() && !held.isEmpty()) {
            warnings.add("Frozen cell " + name(firstBeam) + " has lost all its users, so it serves nobody.");
        }
        Map<List<String>, Integer> beamOf = beams.beamsOf(held);
        for (ScheduleRow row : held) {
            Integer user = today.remove(row.userId());
            int cell = user != null
                    ? sites.cellOf()[user]
                    : firstBeam
                            + beamOf.getOrDefault(
                                    List.of(rows.cells().get(firstBeam).id(), row.userId()), 0);
            if (sites.usersOf(cell) == 0) {
                // Its beam is now empty, so another takes its slots over.
                cell = IntStream.range(firstBeam, firstBeam + beams.count())
                        .filter(beam -> sites.usersOf(beam) > 0)
                        .findFirst()
                        .orElse(cell);
            }
            for (int i = 0; i < row.slots().length; i++) {
                int slot = row.slots()[i];
                if (!byStayer[cell][slot]) {
                    kept.set(
                            cell,
                            slot,
                            Grant.of(user == null ? 0 : sites.placeOf(user), level(cell, row.powerOffsetsDb()[i])));
                    byStayer[cell][slot] = user != null;
                }
            }
        }
        if (!today.isEmpty()) {
            warnings.add("Frozen cell " + name(firstBeam) + " has gained " + Words.count(today.size(), "user")
                    + ", such as " + Words.id(today.keySet().iterator().next())
                    + ", who can have only the slots that others have left there.");
        }
    }

    private int level(int cell, double offsetDb) {
        int level = radio.levels().nearest(offsetDb);
        if (radio.levels().offsetDb(level) != offsetDb) {
            errors.add("Frozen cell " + name(cell) + " uses " + offsetDb
                    + " dB, which this plan may not. Add it to plan.power-levels-db, or unfreeze the cell.");
        }
        return level;
    }

    private void requireCompatible(int firstBeam, int beams, SlotRules reserved, Frame kept) {
        if (IntStream.range(firstBeam, firstBeam + beams).allMatch(reserved::isFree)) {
            return;
        }
        IntPredicate on = slot ->
                IntStream.range(firstBeam, firstBeam + beams).anyMatch(beam -> kept.grant(beam, slot) != Grant.NONE);
        List<Integer> broken = IntStream.range(0, slots)
                .filter(slot -> IntStream.range(firstBeam, firstBeam + beams)
                        .anyMatch(beam -> !reserved.allows(beam, slot, on.test(slot) ? Grant.of(0, 0) : Grant.NONE)))
                .boxed()
                .toList();
        if (!broken.isEmpty()) {
            errors.add("Frozen cell " + name(firstBeam) + " would break its blocked_slots or plan.always-on-slots in "
                    + Words.ranges(broken) + ". Unfreeze it for one plan.");
        }
    }

    private String name(int cell) {
        return Words.id(rows.cells().get(cell).id());
    }
}
