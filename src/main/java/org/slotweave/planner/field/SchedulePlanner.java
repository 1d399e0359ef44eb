package org.slotweave.planner.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.Direction;
import org.slotweave.core.plan.Journal;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.core.text.Words;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Neighbourhood;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.refine.DrawSearch;
import org.slotweave.planner.refine.Fanout;

/** Chooses a fixed schedule's slots for the draws of the field, starting from those chosen for the input alone. */
public final class SchedulePlanner {
    private static final int DRAWS = 16;
    // A table is as large as its frame is long.
    private static final int MOST_DRAW_SLOTS = 2560;
    private static final int LINKS = 24;

    private static final int SWEEPS_WITH_MINIMUMS = 4;
    private static final int STEPS = 2;
    // The geometric mean of a Rayleigh fade.
    private static final double TYPICAL_FADE = 0.5615;

    private SchedulePlanner() {}

    /** The result is kept. */
    public static Shards<Frame> plan(
            FieldCity field,
            Shards<Reception> heard,
            Shards<DrawSearch.Limits> limits,
            Settings settings,
            Journal journal) {
        City city = field.city();
        int slots = heard.collect(reception -> reception.frame().slots()).get(0);
        Draws draws = new Draws(Draws.Purpose.PLANNING, 2 * Math.max(2, Math.min(DRAWS, MOST_DRAW_SLOTS / slots) / 2));
        // Minimums are promises, so a quick plan does not stint on them.
        int sweeps =
                Math.max(settings.get(PlanKeys.EFFORT).pick(1, 2, 6), city.hasMinimums() ? SWEEPS_WITH_MINIMUMS : 0);
        DrawSearch search = new DrawSearch(city, heard, limits.map(DrawSearch.Limits::previous), sweeps, settings);
        BitSet free = SlotRules.districtsThat(city, limits.map(DrawSearch.Limits::rules), SlotRules::leavesChoice);
        journal.start("draws", city.engine().name());
        Shards<Frame> frames = heard.map(Reception::frame);
        for (int step = 0; step < STEPS; step++) {
            frames = field.regions(free)
                    .zip(frames, city.fromNear(frames, free), limits, (chosen, own, near, bound) -> chosen.filter(
                                    region -> region.ownUsers > 0)
                            .map(region -> search.run(area(region, own.followedBy(near), draws), bound))
                            .orElse(own))
                    .replacing(frames);
            journal.advance((step + 1.0) / STEPS, "step " + (step + 1));
        }
        journal.finish(
                STEPS,
                Words.count((long) STEPS * sweeps, "sweep") + " over " + Words.count(draws.count(), "draw"),
                List.of());
        return frames;
    }

    /** Everyone has data in these draws, and interferes in proportion to how often it really does. */
    private static DrawSearch.Area area(Region region, Frame frame, Draws draws) {
        Neighbourhood around = region.around;
        Direction direction = around.radio().direction();
        int[] cells = IntStream.concat(
                        IntStream.range(0, region.ownCells),
                        Arrays.stream(region.users).map(around::cellOf))
                .distinct()
                .toArray();
        double[] activity = IntStream.range(0, around.users().size())
                .mapToDouble(user -> direction.cellsSend()
                        ? around.usersAt(around.cellOf(user))
                                .mapToDouble(region::activeShare)
                                .average()
                                .orElseThrow()
                        : region.activeShare(user))
                .toArray();
        int[] numberOf = new int[around.cells().size()];
        Arrays.fill(numberOf, -1);
        IntStream.range(0, cells.length).forEach(cell -> numberOf[cells[cell]] = cell);
        FixedSchedule schedule = new FixedSchedule(region, frame);
        double noiseMw = around.radio().noiseMw();
        List<DrawSearch.Drawn> drawn = new ArrayList<>();
        for (int number = 0; number < draws.count(); number++) {
            float[][] snr = region.draw(new Draws(draws.purpose(), draws.count(), 1), number)
                    .snr();
            double[][] disturbance = schedule.disturbance(snr, user -> activity[user], snr.length);
            double[][] byReceiver = IntStream.range(0, direction.receiver(cells.length, snr.length))
                    .mapToObj(receiver -> disturbance[direction.cellsSend() ? receiver : cells[receiver]])
                    .map(row -> row == null
                            ? new double[frame.slots()]
                            : Arrays.stream(row).map(each -> each * noiseMw).toArray())
                    .toArray(double[][]::new);
            drawn.add(new DrawSearch.Drawn(
                    Arrays.stream(snr)
                            .mapToDouble(links -> links[0] * noiseMw * (region.model.fading() ? TYPICAL_FADE : 1))
                            .toArray(),
                    byReceiver,
                    fanouts(region, snr, numberOf, activity)));
        }
        return new DrawSearch.Area(
                around,
                cells,
                frame,
                Arrays.stream(region.users).mapToDouble(region::activeShare).toArray(),
                drawn);
    }

    private static Fanout[] fanouts(Region region, float[][] snr, int[] numberOf, double[] activity) {
        Neighbourhood around = region.around;
        Direction direction = around.radio().direction();
        int sources = direction.sender(region.ownCells, region.ownUsers);
        List<IntStream.Builder> receivers =
                Stream.generate(IntStream::builder).limit(sources).toList();
        List<DoubleStream.Builder> receivedMw =
                Stream.generate(DoubleStream::builder).limit(sources).toList();
        double[] untrackedMw = new double[sources];
        for (int user = 0; user < snr.length; user++) {
            int[] cells = region.cells[user];
            int tracked = Math.min(cells.length, LINKS + 1);
            for (int link = 1; link < tracked; link++) {
                int source = direction.sender(cells[link], user);
                if (source < sources && numberOf[cells[link]] >= 0 && around.interferes(cells[0], cells[link])) {
                    double toMw = around.radio().noiseMw()
                            * activity[direction.sender(around.firstUser(cells[link]), region.users[user])];
                    receivers.get(source).add(direction.receiver(numberOf[cells[link]], user));
                    receivedMw.get(source).add(snr[user][link] * toMw);
                    untrackedMw[source] += tracked == cells.length
                            ? 0
                            : region.nominal()[user][tracked] * region.model.meanError() * toMw;
                }
            }
        }
        return IntStream.range(0, sources)
                .mapToObj(source -> {
                    int[] reached = receivers.get(source).build().toArray();
                    return new Fanout(
                            reached,
                            receivedMw.get(source).build().toArray(),
                            untrackedMw[source] / Math.max(1, reached.length));
                })
                .toArray(Fanout[]::new);
    }
}
