package org.slotweave.planner.refine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.Direction;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.SlotRules;

/** The cells that a refinement may move, the links that it tracks from them, and the order of their districts. */
record SearchArea(Shards<Search.Given> given, DistrictOrder turns) implements AutoCloseable {
    static SearchArea of(City city, Refinement.Start start, Shards<PreviousFrame> yesterday, int linksPerUser) {
        Shards<SlotRules> rules =
                start.rules() != null ? start.rules() : city.sites().map(sites -> SlotRules.NONE);
        Shards<int[]> free = city.sites().zip(rules, (sites, own) -> IntStream.range(0, sites.cellCount())
                .filter(own::leavesChoice)
                .toArray());
        Shards<int[]> movable = start.focus() == null
                ? free
                : free.zip(start.focus(), (cells, chosen) -> Arrays.stream(cells)
                        .filter(chosen::get)
                        .toArray());
        // A minimum's price grows only in its own district's turn, even if that district can move nothing.
        BitSet searching =
                city.hasMinimums() ? city.everyDistrict() : city.where(movable.map(cells -> cells.length > 0));
        Direction direction = city.radio().direction();
        // A cell outside the focus may still have to find a slot for a user with none.
        Shards<BitSet> audible = free.zip(movable, rules, (cells, moving, own) -> Arrays.stream(cells)
                .filter(cell -> moving.length > 0 && (!direction.cellsSend() || own.leavesPower(cell)))
                .collect(BitSet::new, BitSet::set, BitSet::or));
        Shards<Search.Given> given = TrackedLinks.of(city, linksPerUser, start.conflicts(), searching, audible)
                .zip(yesterday, rules, movable, Search.Given::new)
                .keep();
        return new SearchArea(given, DistrictOrder.of(given.map(Search.Given::links), searching));
    }

    @Override
    public void close() {
        given.release();
        turns.loans().release();
    }
}
