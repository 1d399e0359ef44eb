package org.slotweave.planner.field;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.slotweave.core.dataflow.Ref;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.BadInputException;
import org.slotweave.core.radio.Radio;
import org.slotweave.core.settings.FieldKeys;
import org.slotweave.core.settings.RadioKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Neighbourhood;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.interference.CellFinder;
import org.slotweave.planner.city.interference.Rater;
import org.slotweave.planner.city.interference.Reception;

/** A city made ready for draws: each district has the strongest links of its own users, and of the users that it disturbs. */
public final class FieldCity implements AutoCloseable {
    private static final int LINKS = 48;
    private static final int MOST_LINKS = 256;
    private static final double MOVE_THAT_DOUBLES_THE_REACH_M = 150;

    private final City city;
    private final FieldModel model;
    private final Shards<List<CellLinks>> links;

    /**
     * The links of one cell's users, each user's own cell first.
     *
     * @param allOnMw for each of the cell's receivers, the mean interference under round robin
     */
    record CellLinks(long cell, long[][] cells, float[][] gains, double[] allOnMw) implements Serializable {}

    public FieldCity(City.Assembled assembled, Settings settings) {
        city = assembled.city();
        model = FieldModel.of(settings);
        requirePositions(assembled, settings);
        double reach = 1 + model.moveM() / MOVE_THAT_DOUBLES_THE_REACH_M;
        int count = (int) Math.min(MOST_LINKS, LINKS * reach * reach);
        // On the downlink it does not matter who is served; on the uplink this many slots average most cells' users.
        int slots = city.radio().direction().sender(1, 12);
        links = city.neighbourhoods()
                .<Reception, CellLinks>exchange(
                        Rater.rate(city, city.sites().map(sites -> Frame.roundRobin(sites, slots))),
                        city.districts(),
                        (around, heard, post) -> find(around, heard, count, post))
                .keep();
    }

    /** Refuses movement that there are no positions for. */
    public static void requirePositions(City.Assembled assembled, Settings settings) {
        if (settings.get(FieldKeys.MOVE_M) > 0
                && assembled
                                .districtRows()
                                .sum(rows -> rows.cells().stream()
                                                .filter(cell -> cell.position() == null)
                                                .count()
                                        + rows.users().stream()
                                                .filter(user -> user.position() == null)
                                                .count())
                        > 0) {
            throw new BadInputException(
                    "field.move-m is " + settings.get(FieldKeys.MOVE_M)
                            + ", but some cells or users have no position to move from. Give positions, or set it to 0 and raise field.gain-error-db instead.");
        }
    }

    /** Sends each cell's links to every district that they touch. */
    private static void find(Neighbourhood around, Reception heard, int count, Shards.Post<CellLinks> post) {
        CellFinder finder = new CellFinder(around, around.cells()::powerMw, cell -> true);
        Sites own = around.own();
        Radio radio = around.radio();
        for (int cell = 0; cell < own.cellCount(); cell++) {
            int serving = cell;
            int[] beams = IntStream.range(
                            Math.max(0, cell - RadioKeys.MAX_BEAMS),
                            Math.min(own.cellCount(), cell + RadioKeys.MAX_BEAMS))
                    .filter(other -> other != serving
                            && own.cells().key(other) == own.cells().key(serving))
                    .toArray();
            long[][] refs = new long[own.usersOf(cell)][];
            float[][] gains = new float[refs.length][];
            Set<Integer> districts = new TreeSet<>();
            for (int place = 0; place < refs.length; place++) {
                int user = own.firstUser()[cell] + place;
                int[] cells = IntStream.concat(
                                IntStream.concat(IntStream.of(cell), Arrays.stream(beams)),
                                finder.find(user, 0, 0, count).stream().mapToInt(CellFinder.Found::cell))
                        .toArray();
                refs[place] = Arrays.stream(cells).mapToLong(around::cellRef).toArray();
                gains[place] = new float[cells.length];
                for (int link = 0; link < cells.length; link++) {
                    gains[place][link] = (float) around.gain(user, cells[link]);
                    districts.add(Ref.shard(refs[place][link]));
                }
            }
            double[] allOnMw = IntStream.range(
                            radio.direction().receiver(cell, own.firstUser()[cell]),
                            radio.direction().receiver(cell + 1, own.firstUser()[cell + 1]))
                    .mapToDouble(receiver -> Arrays.stream(heard.disturbanceMw()[receiver])
                                    .average()
                                    .orElseThrow()
                            - radio.noiseMw())
                    .toArray();
            CellLinks found = new CellLinks(around.cellRef(cell), refs, gains, allOnMw);
            districts.forEach(district -> post.send(district, found));
        }
    }

    public City city() {
        return city;
    }

    public FieldModel model() {
        return model;
    }

    /** Not serializable: map or zip it, but never keep or exchange it. */
    Shards<Region> regions() {
        FieldModel field = model;
        return city.neighbourhoods().zip(links, (around, found) -> new Region(around, found, field));
    }

    /** As {@link #regions()}, for some districts. The others cost nothing. */
    Shards<Optional<Region>> regions(BitSet districts) {
        FieldModel field = model;
        return city.neighbourhoods(districts)
                .zip(links, (chosen, found) -> chosen.map(around -> new Region(around, found, field)));
    }

    @Override
    public void close() {
        links.release();
    }
}
