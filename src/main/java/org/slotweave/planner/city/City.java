package org.slotweave.planner.city;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Engine;
import org.slotweave.core.dataflow.LocalEngine;
import org.slotweave.core.dataflow.Ref;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.dataflow.Shared;
import org.slotweave.core.network.Cell;
import org.slotweave.core.network.Conflict;
import org.slotweave.core.network.Network;
import org.slotweave.core.plan.ScheduleRow;
import org.slotweave.core.radio.PowerLevels;
import org.slotweave.core.radio.Radio;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.settings.RadioKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.planner.city.attachment.Attachment;
import org.slotweave.planner.city.attachment.Beams;
import org.slotweave.planner.city.districts.Districting;
import org.slotweave.planner.city.districts.IdIndex;

/** A network cut into districts, each of which knows the districts near it. */
public final class City {
    private static final double LEAST_REACH_M = 100;

    private final Radio radio;
    private final Shards<Sites> sites;
    private final Shared<FarField> farField;
    private final Shards<int[]> near;
    private final Shards<Neighbourhood> neighbourhoods;
    private final long users;

    /** A city and the rows behind its numbers. */
    public record Assembled(City city, Shards<DistrictRows> districtRows, IdIndex userIndex) {
        /** Sends each row to the district of the cell that it names, if there is such a cell. */
        public <T> Shards<List<T>> toCells(Shards<List<T>> table, CellIdOf<T> cellId) {
            return City.toCells(
                    districtRows.map(rows ->
                            rows.cells().stream().map(Cell::id).distinct().toList()),
                    table,
                    cellId);
        }
    }

    /** Takes a row's cell, if it has one. */
    public interface CellIdOf<T> extends Serializable {
        @Nullable
        String of(T row);
    }

    private static <T> Shards<List<T>> toCells(
            Shards<List<String>> cellIds, Shards<List<T>> table, CellIdOf<T> cellId) {
        return new IdIndex(cellIds)
                .deliver(table, row -> Objects.requireNonNullElse(cellId.of(row), ""))
                .map(found -> found.stream().map(IdIndex.Found::row).toList());
    }

    /** {@code ties} holds, for each district, others that must count as near whatever their distance. */
    private City(Shards<Sites> sites, Shards<Set<Integer>> ties, Radio radio, double reachM) {
        this.radio = radio;
        this.sites = sites;
        users = sites.sum(own -> (long) own.userCount());
        Shared<FarField> shared = sites.engine().share(new FarField(sites.collect(own -> FarField.boxes(own, radio))));
        farField = shared;
        near = sites.<Set<Integer>, Integer>exchange(ties, sites.count(), (own, tied, post) -> {
                    Set<Integer> others = shared.get().near(own, reachM);
                    others.addAll(tied);
                    others.remove(own.district());
                    for (int other : others) {
                        post.send(other, own.district());
                        post.send(own.district(), other);
                    }
                })
                .map(others -> others.stream()
                        .mapToInt(Integer::intValue)
                        .distinct()
                        .sorted()
                        .toArray())
                .keep();
        // Not kept: each use reads the neighbours again, so the city is in memory once and not nine times.
        neighbourhoods = sites.zip(fromNear(sites), (own, others) -> new Neighbourhood(own, others, radio));
    }

    /** This city with other power levels, for rating a peer that has them. */
    public City withLevels(PowerLevels levels) {
        return new City(
                this,
                sites,
                new Radio(
                        radio.direction(),
                        levels,
                        radio.modelled(),
                        radio.pathLoss(),
                        radio.curve(),
                        radio.noiseMw(),
                        radio.bandwidthMhz(),
                        radio.obstacles()));
    }

    /** This city with other weights for its users. */
    public City withWeights(Shards.Fn<Sites, double[]> weights) {
        return new City(this, sites.map(own -> own.withWeights(weights.apply(own))), radio);
    }

    private City(City same, Shards<Sites> otherSites, Radio other) {
        radio = other;
        sites = otherSites;
        farField = same.farField;
        near = same.near;
        users = same.users;
        neighbourhoods = sites.zip(fromNear(sites), (own, others) -> new Neighbourhood(own, others, other));
    }

    public static Assembled assemble(Network network, Settings settings) {
        return assemble(network, settings, null);
    }

    /** Lays out a network for a stored schedule, whose users keep their beams. */
    public static Assembled assemble(Network network, Settings settings, @Nullable Shards<List<ScheduleRow>> schedule) {
        Radio radio = Radio.of(settings, network.gains() != null);
        Districting.Result districting = Districting.of(network, settings.get(PlanKeys.DISTRICT_CELLS));
        Beams beams = new Beams(settings.get(RadioKeys.BEAMS));
        Shards<List<ScheduleRow>> kept = schedule == null || beams.count() == 1
                ? districting.districts().map(cells -> List.of())
                : toCells(districting.districts().map(Districting.Cells::ids), schedule, ScheduleRow::cellId);
        Shards<Sites.Numbered> built = districting
                .districts()
                .zip(
                        Attachment.of(network, districting, radio, settings),
                        kept,
                        (cells, users, rows) -> Sites.of(cells, users, radio, beams, rows))
                .keep();
        Shards<DistrictRows> districtRows = built.map(Sites.Numbered::rows).keep();
        Shards<Sites> sites = built.map(Sites.Numbered::sites).replacing(districting.districts());
        districtRows = districtRows.replacing(built);
        IdIndex directory = new IdIndex(districtRows.map(DistrictRows::userIds));
        Shards<Set<Integer>> ties = sites.map(City::measuredDistricts);
        if (network.conflicts() != null) {
            ties = ties.zip(
                    directory.deliver(directory.lookUp(network.conflicts(), Conflict::userB), found -> found.row()
                            .userA()),
                    City::withConflicts);
        }
        double reachM = Math.max(LEAST_REACH_M, radio.obstacles().shadowingRangeM());
        if (settings.get(PlanKeys.GRAPH_RULE) == PlanKeys.GraphRule.DISTANCE) {
            reachM = Math.max(reachM, settings.get(PlanKeys.GRAPH_THRESHOLD).orElse(0.0));
        }
        return new Assembled(new City(sites, ties, radio, reachM), districtRows, directory);
    }

    /** One district as a city of its own, in memory. */
    public static City ofDistrict(Sites district, Radio radio) {
        Engine engine = new LocalEngine();
        return new City(engine.generate(1, shard -> district.alone()), engine.generate(1, shard -> Set.of()), radio, 0);
    }

    private static Set<Integer> measuredDistricts(Sites sites) {
        return Arrays.stream(sites.measured())
                .flatMapToLong(row -> Arrays.stream(row.cells()))
                .mapToObj(Ref::shard)
                .collect(Collectors.toSet());
    }

    private static Set<Integer> withConflicts(
            Set<Integer> ties, List<IdIndex.Found<IdIndex.Found<Conflict>>> conflicts) {
        Set<Integer> all = new HashSet<>(ties);
        conflicts.stream()
                .map(found -> found.row().ref())
                .filter(ref -> ref != IdIndex.ABSENT)
                .forEach(ref -> all.add(Ref.shard(ref)));
        return all;
    }

    /** Gives each district the values of its near ones, in the order of {@link Neighbourhood#districts}. */
    public <T> Shards<List<T>> fromNear(Shards<T> values) {
        return fromNear(values, everyDistrict());
    }

    /** As {@link #fromNear(Shards)}, for some districts. The others get nothing. */
    public <T> Shards<List<T>> fromNear(Shards<T> values, BitSet districts) {
        return values.exchange(near, values.count(), (own, others, post) -> {
            for (int other : others) {
                if (districts.get(other)) {
                    post.send(other, own);
                }
            }
        });
    }

    /** The districts that are marked. */
    public BitSet where(Shards<Boolean> marked) {
        List<Boolean> marks = marked.collect();
        return IntStream.range(0, marks.size()).filter(marks::get).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** Some districts, and those near them. */
    public BitSet withNear(BitSet districts) {
        return where(near.zip(
                sites,
                (others, own) ->
                        districts.get(own.district()) || Arrays.stream(others).anyMatch(districts::get)));
    }

    public BitSet everyDistrict() {
        BitSet all = new BitSet();
        all.set(0, districts());
        return all;
    }

    public Engine engine() {
        return sites.engine();
    }

    public Radio radio() {
        return radio;
    }

    public Shards<Sites> sites() {
        return sites;
    }

    /** Not serializable: map or zip it, but never keep or exchange it. */
    public Shards<Neighbourhood> neighbourhoods() {
        return neighbourhoods;
    }

    /** As {@link #neighbourhoods()}, for some districts. The others cost nothing. */
    public Shards<Optional<Neighbourhood>> neighbourhoods(BitSet districts) {
        Radio model = radio;
        return sites.zip(
                fromNear(sites, districts),
                (own, others) -> districts.get(own.district())
                        ? Optional.of(new Neighbourhood(own, others, model))
                        : Optional.empty());
    }

    public Shared<FarField> farField() {
        return farField;
    }

    public int districts() {
        return sites.count();
    }

    public boolean hasMinimums() {
        return sites.sum(own ->
                        Arrays.stream(own.minRateBpsHz()).filter(min -> min > 0).count())
                > 0;
    }

    public boolean hasDemands() {
        return sites.sum(own -> Arrays.stream(own.demandBpsHz())
                        .filter(Double::isFinite)
                        .count())
                > 0;
    }

    /** The users that have a cell. */
    public long users() {
        return users;
    }
}
