package org.slotweave.planner.refine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.slotweave.core.dataflow.Ref;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.radio.Radio;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.interference.Rating;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.city.score.Tally;

/** Runs passes over a city: districts take turns to search, then the city is rated again. */
final class CitySweeps {
    private final City city;
    private final SearchGoal goal;
    private final Shards<Search.Given> given;
    private final DistrictOrder turns;
    private final boolean minimums;
    private int passes;

    /** A rated frame, with the multipliers that the search had reached. Both are kept. */
    record State(Rating rating, Shards<double[]> multipliers, Tally tally) {
        Shards<Reception> heard() {
            return rating.heard();
        }

        void release() {
            heard().release();
            multipliers.release();
        }
    }

    /** A district's cells, and those that it has borrowed for its turn. */
    private record Turn(List<CellState> own, List<Lent> halo) implements Serializable {
        List<CellState> borrowed() {
            return halo.stream().flatMap(lent -> lent.cells().stream()).toList();
        }

        /** {@code cells} are its own and then the borrowed. */
        Turn with(List<CellState> cells) {
            List<Lent> loans = new ArrayList<>();
            int from = own.size();
            for (Lent lent : halo) {
                loans.add(new Lent(lent.refs(), List.copyOf(cells.subList(from, from + lent.refs().length))));
                from += lent.refs().length;
            }
            return new Turn(List.copyOf(cells.subList(0, own.size())), loans);
        }
    }

    private record Lent(long[] refs, List<CellState> cells) implements Serializable {}

    CitySweeps(City city, SearchGoal goal, SearchArea area) {
        this.city = city;
        this.goal = goal;
        given = area.given();
        turns = area.turns();
        minimums = city.hasMinimums();
    }

    State run(State from, Pass pass) {
        Radio radio = city.radio();
        BitSet involved = turns.involved();
        Shards<List<CellState>> cells = city.sites()
                .zip(
                        from.heard(),
                        from.multipliers(),
                        (sites, heard, multipliers) -> involved.get(sites.district())
                                ? CellState.of(sites, heard, multipliers, radio)
                                : List.<CellState>of())
                .keep();
        for (int turn = 0; turn < turns.count(); turn++) {
            cells = turn(cells, turn, pass);
        }
        passes++;
        Shards<Frame> frames = cells.zip(
                        from.rating().frames(),
                        (own, before) -> own.isEmpty()
                                ? before
                                : Frame.ofRows(own.size(), before.slots(), cell -> own.get(cell)
                                                .grants())
                                        .folded())
                .keep();
        Shards<double[]> multipliers =
                cells.map(own -> Utility.byUser(own, CellState::multiplier)).keep();
        // A minimum that is only just met must see every change, however far away.
        Rating rating =
                (minimums ? from.rating().of(city, frames) : from.rating().nearChanges(city, frames)).keep();
        Tally tally =
                Tally.of(city, rating.heard().zip(multipliers, (reception, alsoKept) -> reception), goal.objective());
        cells.release();
        frames.release();
        return new State(rating, multipliers, tally);
    }

    private Shards<List<CellState>> turn(Shards<List<CellState>> cells, int turn, Pass pass) {
        BitSet active = new BitSet();
        IntStream.range(0, city.districts())
                .filter(district -> turns.turnOf()[district] == turn)
                .forEach(active::set);
        Shards<List<Lent>> halos = cells.exchange(turns.loans(), city.districts(), (own, loans, post) -> {
            for (DistrictOrder.Loan loan : loans) {
                if (active.get(loan.borrower())) {
                    post.send(
                            loan.borrower(),
                            new Lent(
                                    Arrays.stream(loan.cells())
                                            .mapToLong(cell -> Ref.of(loan.owner(), cell))
                                            .toArray(),
                                    Arrays.stream(loan.cells())
                                            .mapToObj(own::get)
                                            .toList()));
                }
            }
        });
        SearchGoal searchGoal = goal;
        int passNumber = passes;
        Shards<Turn> after = cells.zip(halos, given, (own, halo, fixed) -> {
                    Turn before = new Turn(own, halo);
                    return active.get(fixed.links().district())
                            ? before.with(new Search(own, before.borrowed(), fixed, searchGoal, pass, passNumber).run())
                            : before;
                })
                .keep();
        Shards<List<Lent>> returned = after.exchange(city.districts(), (done, post) -> done.halo()
                .forEach(lent -> post.send(Ref.shard(lent.refs()[0]), lent)));
        Shards<List<CellState>> next =
                after.map(Turn::own).zip(returned, CitySweeps::takeBack).replacing(cells);
        after.release();
        return next;
    }

    private static List<CellState> takeBack(List<CellState> cells, List<Lent> returned) {
        List<CellState> updated = new ArrayList<>(cells);
        for (Lent lent : returned) {
            for (int i = 0; i < lent.refs().length; i++) {
                updated.set(Ref.index(lent.refs()[i]), lent.cells().get(i));
            }
        }
        return updated;
    }

    /** Takes over a state, and gives its frame: with the rates to promise, if it covers the city. The result is kept. */
    Rating finish(State last) {
        last.multipliers().release();
        return last.rating().coversCity() ? last.rating().exactIn(city, city.everyDistrict()) : last.rating();
    }

    int turns() {
        return turns.count();
    }
}
