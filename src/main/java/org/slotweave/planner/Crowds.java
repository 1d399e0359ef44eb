package org.slotweave.planner;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Ref;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.planner.bounds.SmallNetwork;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.interference.CellFinder;
import org.slotweave.planner.city.interference.Rater;
import org.slotweave.planner.city.interference.Rating;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.city.score.Tally;
import org.slotweave.planner.refine.PreviousFrame;
import org.slotweave.planner.refine.Refinement;

/**
 * Keeps a crowd from slowing the whole city. One busy cell makes the automatic frame long, but only its own
 * surroundings have use for so many slots: the city is refined over a short frame, which is repeated, and then the
 * crowded cells and their interferers are refined over the long one.
 */
final class Crowds {
    private static final int LEAST_SLOTS_PER_USER = 4;
    private static final int INTERFERERS = 16;

    private Crowds() {}

    /** A short frame has users with no slot, which would make nonsense of a floor or a minimum. */
    static boolean lengthenedFrame(PlanningProblem problem, int slots) {
        int period = Frame.shortPeriod(slots);
        return problem.settings().get(PlanKeys.SLOTS).isEmpty()
                && period < slots
                && !SmallNetwork.is(problem.city())
                && !problem.objective().raisesFloor()
                && !problem.city().hasMinimums()
                && problem.city().sites().sum(sites -> IntStream.range(0, sites.cellCount())
                                .filter(cell -> isCrowded(sites, cell, period))
                                .count())
                        > 0;
    }

    /** Takes over {@code start}. The result is kept, and is no worse. {@code yesterday} is null for a cold plan. */
    static Shards<Reception> refine(
            PlanningProblem problem, Shards<Reception> start, int slots, @Nullable Shards<PreviousFrame> yesterday) {
        City city = problem.city();
        int period = Frame.shortPeriod(slots);
        boolean warm = yesterday != null;
        // A replan keeps whatever did not repeat yesterday as it is, until the long frame is searched.
        Shards<BitSet> focus = surroundings(city, period)
                .zip(start, (cells, heard) -> {
                    BitSet all = (BitSet) cells.clone();
                    IntStream.range(0, warm ? heard.frame().cells() : 0)
                            .filter(cell -> !heard.frame().repeats(cell, period))
                            .forEach(all::set);
                    return all;
                })
                .keep();
        Shards<PreviousFrame> briefYesterday =
                yesterday == null ? null : yesterday.map(whole -> whole.firstSlots(period));
        Shards<Frame> briefStart = briefYesterday == null
                ? city.sites().map(sites -> Frame.roundRobin(sites, period))
                : briefYesterday.map(PreviousFrame::frame);
        Shards<Reception> brief = search(
                problem,
                sampled(problem, period),
                Rater.rate(city, briefStart).keep(),
                briefYesterday,
                warm ? focus.zip(city.sites(), Crowds::allBut) : null);
        Shards<Reception> repeated = Rater.rate(
                        city, brief.zip(start, city.sites(), focus, (heard, first, sites, cells) -> {
                            Frame again = Frame.ofRows(sites.cellCount(), slots, heard.frame()::pattern);
                            return Frame.ofRows(
                                    sites.cellCount(),
                                    slots,
                                    cell -> warm && cells.get(cell)
                                            ? first.frame().pattern(cell)
                                            : isCrowded(sites, cell, period)
                                                    ? again.rowInTurn(cell, sites.usersOf(cell))
                                                    : again.pattern(cell));
                        }))
                .replacing(brief);
        Shards<Reception> refined = search(problem, city, repeated, yesterday, focus);
        focus.release();
        boolean lost = Tally.of(city, start, problem.objective()).beats(Tally.of(city, refined, problem.objective()));
        (lost ? refined : start).release();
        return lost ? search(problem, city, start, yesterday, null) : refined;
    }

    private static BitSet allBut(BitSet cells, Sites sites) {
        BitSet others = (BitSet) cells.clone();
        others.flip(0, sites.cellCount());
        return others;
    }

    /** Where a cell has more users than slots, each user that has one speaks for several. A sum of rates does not care who has a slot. */
    private static City sampled(PlanningProblem problem, int period) {
        return !problem.objective().servesEveryone()
                ? problem.city()
                : problem.city().withWeights(sites -> IntStream.range(0, sites.userCount())
                        .mapToDouble(user -> sites.weight()[user]
                                * Math.max(1, (double) sites.usersOf(sites.cellOf()[user]) / period))
                        .toArray());
    }

    private static Shards<Reception> search(
            PlanningProblem problem,
            City city,
            Shards<Reception> from,
            @Nullable Shards<PreviousFrame> yesterday,
            @Nullable Shards<BitSet> cells) {
        return Refinement.run(
                        city,
                        new Refinement.Start(Rating.whole(city, from), null, null, yesterday, cells, 0),
                        problem.settings(),
                        problem.journal())
                .heard();
    }

    private static boolean isCrowded(Sites sites, int cell, int period) {
        return sites.usersOf(cell) * LEAST_SLOTS_PER_USER > period;
    }

    private static Shards<BitSet> surroundings(City city, int period) {
        return city.neighbourhoods()
                .<Integer>exchange(city.districts(), (around, post) -> {
                    Sites own = around.own();
                    CellFinder finder = new CellFinder(around, around::cellFactorMw);
                    IntStream.range(0, own.userCount())
                            .filter(user -> isCrowded(own, own.cellOf()[user], period))
                            .flatMap(user -> IntStream.concat(
                                    IntStream.of(own.cellOf()[user]),
                                    finder.find(user, 0, 0, INTERFERERS).stream()
                                            .mapToInt(CellFinder.Found::cell)))
                            .distinct()
                            .mapToLong(around::cellRef)
                            .forEach(ref -> post.send(Ref.shard(ref), Ref.index(ref)));
                })
                .map(cells -> cells.stream().collect(BitSet::new, BitSet::set, BitSet::or));
    }
}
