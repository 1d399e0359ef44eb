package org.slotweave.planner.city.interference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.dataflow.Shared;
import org.slotweave.core.radio.Radio;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.FarField;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Neighbourhood;
import org.slotweave.planner.city.Sites;

/** Rates a frame against every transmitter in the city. This is the one scorer: all promised rates come from it. */
public final class Rater {
    private Rater() {}

    public static Shards<Reception> rate(City city, Shards<Frame> frames) {
        return rate(city, frames, InterferenceSum.Precision.PROMISE, false).map(heard -> heard.get(0));
    }

    /** Rates some districts only. The others get what {@code otherwise} has. */
    static Shards<Reception> rate(City city, Shards<Frame> frames, BitSet districts, Shards<Reception> otherwise) {
        return sums(city, frames, InterferenceSum.Precision.PROMISE, false, districts)
                .zip(otherwise, (summed, other) -> summed.map(heard -> heard.get(0))
                        .orElse(other));
    }

    /** As {@link #rate}, but several times quicker and a few percent low in a city: for steps whose rates are no promise. */
    public static Shards<Reception> roughly(City city, Shards<Frame> frames) {
        return rate(city, frames, InterferenceSum.Precision.ROUGH, false).map(heard -> heard.get(0));
    }

    /** Rates a frame and then round robin over as many slots, for little more than the cost of one. */
    public static Shards<List<Reception>> besideRoundRobin(City city, Shards<Frame> frames) {
        return rate(city, frames, InterferenceSum.Precision.PROMISE, true);
    }

    /** By receiver, at least the interference if every pair's transmitter sent at once. */
    public static Shards<double[]> everyoneAtOnceMw(City city) {
        Radio radio = city.radio();
        Shared<FarField> farField = city.farField();
        Shared<double[]> totalsMw = farTotals(city, city.sites().map(sites -> FarField.groups(sites, radio).stream()
                .mapToDouble(group -> Arrays.stream(group)
                        .flatMap(cell -> IntStream.range(sites.firstUser()[cell], sites.firstUser()[cell + 1]))
                        .mapToDouble(user -> sites.sentMw(user, radio))
                        .sum())
                .toArray()));
        return city.neighbourhoods().map(around -> {
            FarField.Sources far = farField.get().beyond(around);
            InterferenceSum.Layer everyone =
                    new InterferenceSum.Layer(Emissions.everyoneAtOnce(around), far.powersMw(totalsMw.get()));
            return Arrays.stream(
                            new InterferenceSum(around, List.of(everyone), far.boxes(), InterferenceSum.Precision.ROUGH)
                                    .atEveryReceiver())
                    .mapToDouble(mw -> mw[0][0])
                    .toArray();
        });
    }

    private static Shards<List<Reception>> rate(
            City city, Shards<Frame> frames, InterferenceSum.Precision precision, boolean roundRobinToo) {
        return sums(city, frames, precision, roundRobinToo, city.everyDistrict())
                .map(Optional::orElseThrow);
    }

    private static Shards<Optional<List<Reception>>> sums(
            City city,
            Shards<Frame> frames,
            InterferenceSum.Precision precision,
            boolean roundRobinToo,
            BitSet districts) {
        Radio radio = city.radio();
        Shared<FarField> farField = city.farField();
        List<Shared<double[]>> totalsMw = new ArrayList<>();
        totalsMw.add(farTotals(city, city.sites().zip(frames, (sites, frame) -> peakPowersMw(sites, frame, radio))));
        if (roundRobinToo) {
            totalsMw.add(farTotals(
                    city,
                    city.sites()
                            .zip(
                                    frames,
                                    (sites, frame) ->
                                            peakPowersMw(sites, Frame.roundRobin(sites, frame.slots()), radio))));
        }
        return city.neighbourhoods(districts)
                .zip(
                        frames,
                        city.fromNear(frames, districts),
                        (chosen, own, near) -> chosen.map(around -> {
                            List<Frame> wanted = new ArrayList<>(List.of(own.followedBy(near)));
                            if (roundRobinToo) {
                                wanted.add(Frame.roundRobin(around.cells().size(), around::usersOf, own.slots()));
                            }
                            return inDistrict(around, wanted, farField.get(), totalsMw, precision);
                        }));
    }

    /** Rates one district under each of some frames of its neighbourhood, in one walk. {@code totalsMw} is by frame. */
    private static List<Reception> inDistrict(
            Neighbourhood around,
            List<Frame> wanted,
            FarField farField,
            List<Shared<double[]>> totalsMw,
            InterferenceSum.Precision precision) {
        Radio radio = around.radio();
        FarField.Sources far = farField.beyond(around);
        List<InterferenceSum.Layer> layers = new ArrayList<>();
        int[] firstLayer = new int[wanted.size() + 1];
        for (int frame = 0; frame < wanted.size(); frame++) {
            for (Emissions part : Emissions.of(around, wanted.get(frame))) {
                layers.add(new InterferenceSum.Layer(
                        part,
                        layers.size() == firstLayer[frame]
                                ? far.powersMw(totalsMw.get(frame).get())
                                : new double[0]));
            }
            firstLayer[frame + 1] = layers.size();
        }
        double[][][] sumsMw = new InterferenceSum(around, layers, far.boxes(), precision).atEveryReceiver();
        return IntStream.range(0, wanted.size())
                .mapToObj(frame -> Reception.of(
                        around.own(),
                        wanted.get(frame).partOf(around, around.own()),
                        Arrays.stream(sumsMw)
                                .map(mw -> disturbanceMw(
                                        Arrays.copyOfRange(mw, firstLayer[frame], firstLayer[frame + 1]), radio))
                                .toArray(double[][]::new),
                        radio))
                .toList();
    }

    /** Noise, and each layer repeated to the length of the last, which is the longest. */
    private static double[] disturbanceMw(double[][] layersMw, Radio radio) {
        int slots = layersMw[layersMw.length - 1].length;
        double[] totalMw = new double[slots];
        Arrays.fill(totalMw, radio.noiseMw());
        for (double[] mw : layersMw) {
            for (int slot = 0, step = 0; slot < slots; slot++) {
                totalMw[slot] += mw[step];
                step = step + 1 == mw.length ? 0 : step + 1;
            }
        }
        return totalMw;
    }

    private static Shared<double[]> farTotals(City city, Shards<double[]> boxMw) {
        return city.engine()
                .share(
                        city.districts() == 1
                                ? new double[0]
                                : city.farField()
                                        .get()
                                        .totalsMw(boxMw.collect().stream()
                                                .flatMapToDouble(Arrays::stream)
                                                .toArray()));
    }

    /** For each of a district's boxes in the far field, the most that it sends in one slot. */
    private static double[] peakPowersMw(Sites sites, Frame frame, Radio radio) {
        int period = Frame.shortPeriod(frame.slots());
        return FarField.groups(sites, radio).stream()
                .mapToDouble(group -> {
                    int slots =
                            Arrays.stream(group).allMatch(cell -> frame.repeats(cell, period)) ? period : frame.slots();
                    double[] sentMw = new double[slots];
                    for (int cell : group) {
                        for (int slot = 0; slot < slots; slot++) {
                            int place = frame.place(cell, slot);
                            sentMw[slot] += radio.levels().radiatedShare(frame.level(cell, slot))
                                    * sites.sentMw(sites.firstUser()[cell] + Math.max(0, place), radio);
                        }
                    }
                    return Arrays.stream(sentMw).max().orElse(0);
                })
                .toArray();
    }
}
