package org.slotweave.planner.refine;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.slotweave.core.dataflow.LocalEngine;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.objective.Objectives;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.interference.Rater;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.city.score.Tally;
import org.slotweave.testing.Town;

/** The hot path: the time to decide one cell's slot, in a district of 500 cells and 2,000 users. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class SearchBenchmark {
    private static final int CELLS = 500;
    private static final int SLOTS = 80;

    @Param({"downlink", "uplink"})
    public String direction;

    private Search search;

    @Setup
    public void layOutADistrict() {
        Town town = Town.random(CELLS, 4 * CELLS, 1).set("radio.direction=" + direction);
        City city = City.assemble(town.on(new LocalEngine()), town.settings()).city();
        Shards<Reception> heard = Rater.rate(city, city.sites().map(sites -> Frame.roundRobin(sites, SLOTS)));
        SearchGoal goal = SearchGoal.of(
                city,
                Tally.of(city, heard, Objectives.PROPORTIONAL_FAIR),
                city.sites().map(sites -> PreviousFrame.UNKNOWN),
                town.settings());
        Sites sites = city.sites().collect().get(0);
        search = new Search(
                CellState.of(
                        sites, heard.collect().get(0), Utility.firstMultipliers(sites, city.radio()), city.radio()),
                List.of(),
                new Search.Given(
                        TrackedLinks.of(
                                        city,
                                        SearchEffort.USUAL_LINKS,
                                        null,
                                        city.everyDistrict(),
                                        city.engine().generate(1, district -> IntStream.range(0, CELLS)
                                                .collect(BitSet::new, BitSet::set, BitSet::or)))
                                .collect()
                                .get(0),
                        PreviousFrame.UNKNOWN,
                        SlotRules.NONE,
                        IntStream.range(0, CELLS).toArray()),
                goal,
                Pass.hold(1, 0),
                0);
    }

    @Benchmark
    @OperationsPerInvocation(CELLS * SLOTS)
    public void sweep() {
        search.sweep(0.1);
    }
}
