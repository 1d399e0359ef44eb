package org.slotweave.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Ref;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.Cell;
import org.slotweave.core.network.User;
import org.slotweave.core.objective.Objective;
import org.slotweave.core.plan.CellRow;
import org.slotweave.core.plan.ScheduleRow;
import org.slotweave.core.plan.SetRow;
import org.slotweave.core.plan.ShareRow;
import org.slotweave.core.radio.PowerLevels;
import org.slotweave.core.radio.Radio;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.DistrictRows;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Grant;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.districts.IdIndex;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.city.score.Tally;
import org.slotweave.planner.paper.sets.Memberships;

/** Puts ids back on the planner's numbers. */
public final class PlanRows {
    private PlanRows() {}

    public static Shards<List<ScheduleRow>> schedule(City.Assembled assembled, Shards<Reception> heard) {
        return schedule(assembled, heard, null);
    }

    /** {@code assuredBpsHz} is by user, or null for a plan that takes its input as exact. */
    static Shards<List<ScheduleRow>> schedule(
            City.Assembled assembled, Shards<Reception> heard, @Nullable Shards<double[]> assuredBpsHz) {
        boolean exact = assuredBpsHz == null;
        Radio radio = assembled.city().radio();
        return assembled
                .districtRows()
                .zip(
                        assembled.city().sites(),
                        heard,
                        assuredBpsHz == null ? heard.map(Reception::rateBpsHz) : assuredBpsHz,
                        (district, sites, reception, assured) -> {
                            List<ScheduleRow> rows = new ArrayList<>();
                            Map<Integer, Integer> beams = beamsUnlessInTurn(district, sites);
                            int frameSlots = reception.frame().slots();
                            int[][] held = {};
                            for (int number = 0; number < sites.userCount(); number++) {
                                User user = district.users().get(number);
                                if (sites.placeOf(number) == 0) {
                                    held = reception
                                            .frame()
                                            .slotsByPlace(
                                                    sites.cellOf()[number],
                                                    sites.usersOf(sites.cellOf()[number]),
                                                    frameSlots);
                                }
                                int[] slots = held[sites.placeOf(number)];
                                double rate = reception.rateBpsHz()[number];
                                rows.add(new ScheduleRow(
                                        user.id(),
                                        user.cellId(),
                                        slots,
                                        offsetsDb(reception.frame(), sites.cellOf()[number], slots, radio.levels()),
                                        rate,
                                        rate * radio.bandwidthMhz(),
                                        exact ? null : assured[number],
                                        user.minRateBpsHz(),
                                        Tally.meets(assured[number], user.minRateBpsHz()),
                                        user.weight(),
                                        user.position(),
                                        beams.get(number)));
                            }
                            district.unattached()
                                    .forEach(user -> rows.add(new ScheduleRow(
                                            user.id(),
                                            null,
                                            new int[0],
                                            new double[0],
                                            0,
                                            0,
                                            exact ? null : 0.0,
                                            user.minRateBpsHz(),
                                            user.minRateBpsHz() == 0,
                                            user.weight(),
                                            user.position())));
                            return rows;
                        });
    }

    /** The beam of each user of the cells whose users do not take their beams in turn by id. */
    private static Map<Integer, Integer> beamsUnlessInTurn(DistrictRows district, Sites sites) {
        int count = sites.cellCount()
                / (int) district.cells().stream().map(Cell::id).distinct().count();
        Map<Integer, Integer> beams = new HashMap<>();
        for (int first = 0; count > 1 && first < sites.cellCount(); first += count) {
            List<Integer> byId = IntStream.range(sites.firstUser()[first], sites.firstUser()[first + count])
                    .boxed()
                    .sorted(Comparator.comparing(
                            user -> district.users().get(user).id()))
                    .toList();
            if (IntStream.range(0, byId.size())
                    .anyMatch(turn -> sites.cellOf()[byId.get(turn)] % count != turn % count)) {
                byId.forEach(user -> beams.put(user, sites.cellOf()[user] % count));
            }
        }
        return beams;
    }

    public static Shards<List<User>> users(Shards<DistrictRows> districtRows) {
        return districtRows.map(district -> Stream.concat(district.users().stream(), district.unattached().stream())
                .toList());
    }

    /** {@code frames} holds what each cell may do: its grants, or if {@code masks} its mask. */
    static Shards<List<CellRow>> cells(City.Assembled assembled, Shards<Frame> frames, boolean masks) {
        Radio radio = assembled.city().radio();
        return assembled.districtRows().zip(assembled.city().sites(), frames, (district, sites, frame) -> {
            Map<String, CellRow> rows = new LinkedHashMap<>();
            for (int cell = 0; cell < sites.cellCount(); cell++) {
                Cell named = district.cells().get(cell);
                int[] slots = frame.activeSlots(cell);
                rows.merge(
                        named.id(),
                        new CellRow(
                                named.id(),
                                slots,
                                masks || radio.direction().cellsSend()
                                        ? offsetsDb(frame, cell, slots, radio.levels())
                                        : null,
                                sites.usersOf(cell),
                                named.position()),
                        CellRow::withBeam);
            }
            return List.copyOf(rows.values());
        });
    }

    /** Lays the rows of {@code cells/} over a city, as grants with a level and no user. A cell with no row is silent. */
    public static Shards<Frame> masks(City.Assembled assembled, Shards<List<CellRow>> cells, int slots) {
        PowerLevels levels = assembled.city().radio().levels();
        return assembled
                .toCells(cells, CellRow::cellId)
                .zip(assembled.districtRows(), (rows, district) -> {
                    Map<String, CellRow> byId = rows.stream().collect(Collectors.toMap(CellRow::cellId, row -> row));
                    return Frame.of(district.cells().size(), slots, (cell, slot) -> {
                        CellRow row = byId.get(district.cells().get(cell).id());
                        return row == null || Double.isInfinite(row.offsetDb(slot))
                                ? Grant.NONE
                                : Grant.of(0, levels.nearest(row.offsetDb(slot)));
                    });
                })
                .keep();
    }

    /** A user that hears no cell is a component of its own, numbered after its district's other users. */
    static Shards<List<SetRow>> sets(Shards<DistrictRows> districtRows, Shards<Memberships> memberships) {
        return districtRows.zip(memberships, (district, members) -> {
            List<SetRow> rows = new ArrayList<>();
            for (User user : district.users()) {
                int i = rows.size();
                rows.add(new SetRow(
                        user.id(), members.components().labels()[i], members.colours()[i], members.sets()[i]));
            }
            district.unattached()
                    .forEach(user -> rows.add(
                            new SetRow(user.id(), Ref.of(district.district(), rows.size()), 0, new int[] {0})));
            return rows;
        });
    }

    static Shards<List<ShareRow>> shares(Shards<DistrictRows> districtRows, Shards<Map<Long, double[]>> shares) {
        return districtRows.zip(shares, (district, byComponent) -> {
            List<ShareRow> rows = new ArrayList<>();
            byComponent.forEach((label, ofSets) -> {
                for (int set = 0; Ref.shard(label) == district.district() && set < ofSets.length; set++) {
                    rows.add(new ShareRow(label, set, ofSets[set]));
                }
            });
            for (int i = 0; i < district.unattached().size(); i++) {
                rows.add(new ShareRow(
                        Ref.of(district.district(), district.users().size() + i), 0, 1));
            }
            return rows;
        });
    }

    /** The figures of a frame, users that hear no cell included. */
    public static Tally tally(City.Assembled assembled, Shards<Reception> heard, Objective objective) {
        Radio radio = assembled.city().radio();
        return Tally.total(
                assembled.districtRows().zip(assembled.city().sites(), heard, (district, sites, reception) -> {
                    Tally tally = Tally.of(sites, reception.rateBpsHz(), objective, radio);
                    district.unattached().forEach(user -> tally.add(0, user.minRateBpsHz(), user.weight(), false));
                    return tally;
                }));
    }

    /** Lays a schedule over a city. Rows of unknown users, and slots outside the frame, are left out. It is kept. */
    public static Shards<Frame> frames(City.Assembled assembled, Shards<List<ScheduleRow>> schedule, int slots) {
        PowerLevels levels = assembled.city().radio().levels();
        return assembled
                .userIndex()
                .deliver(schedule, ScheduleRow::userId)
                .zip(assembled.city().sites(), (found, sites) -> frame(
                                found.stream()
                                        .sorted(Comparator.comparingInt(IdIndex.Found::index))
                                        .toList(),
                                sites,
                                slots,
                                levels)
                        .folded())
                .keep();
    }

    /** If two users of a cell claim one slot, the earlier in the list keeps it. */
    static Frame frame(List<IdIndex.Found<ScheduleRow>> rows, Sites sites, int slots, PowerLevels levels) {
        Frame frame = Frame.silent(sites.cellCount(), slots);
        for (IdIndex.Found<ScheduleRow> found : rows) {
            int cell = sites.cellOf()[found.index()];
            int[] held = found.row().slots();
            for (int i = 0; i < held.length; i++) {
                if (held[i] >= 0 && held[i] < slots && frame.grant(cell, held[i]) == Grant.NONE) {
                    frame.set(
                            cell,
                            held[i],
                            Grant.of(
                                    sites.placeOf(found.index()),
                                    levels.nearest(found.row().powerOffsetsDb()[i])));
                }
            }
        }
        return frame;
    }

    private static double[] offsetsDb(Frame frame, int cell, int[] slots, PowerLevels levels) {
        double[] offsetsDb = new double[slots.length];
        Arrays.setAll(offsetsDb, i -> levels.offsetDb(frame.level(cell, slots[i])));
        return offsetsDb;
    }
}
