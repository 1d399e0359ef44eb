package org.slotweave.planner.refine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotweave.core.dataflow.Ref;
import org.slotweave.core.dataflow.Shards;

/**
 * The order in which districts refine. Two that touch the same cell never share a turn, so no move is scored against a
 * stale neighbour.
 *
 * @param turnOf by district; negative for one that has nothing to decide
 * @param loans for each district, which of its cells each other district has in its halo
 * @param involved the districts that have a turn, or lend to one that has
 */
record DistrictOrder(int[] turnOf, Shards<List<Loan>> loans, BitSet involved) {

    /** Cells that a borrowing district needs while it has its turn. */
    record Loan(int owner, int borrower, int[] cells) implements Serializable {}

    static DistrictOrder of(Shards<TrackedLinks> trackedLinks, BitSet searches) {
        Shards<List<Loan>> loans = trackedLinks
                .<Loan>exchange(trackedLinks.count(), (tracked, post) -> Arrays.stream(tracked.halo())
                        .boxed()
                        .collect(Collectors.groupingBy(Ref::shard))
                        .forEach((owner, cells) -> post.send(
                                owner,
                                new Loan(
                                        owner,
                                        tracked.district(),
                                        cells.stream().mapToInt(Ref::index).toArray()))))
                .keep();
        List<Set<Integer>> clashes = Stream.<Set<Integer>>generate(HashSet::new)
                .limit(trackedLinks.count())
                .toList();
        for (List<int[]> pairs : loans.collect(DistrictOrder::clashes)) {
            for (int[] pair : pairs) {
                clashes.get(pair[0]).add(pair[1]);
                clashes.get(pair[1]).add(pair[0]);
            }
        }
        int[] turnOf = new int[trackedLinks.count()];
        for (int district = 0; district < turnOf.length; district++) {
            BitSet taken = new BitSet();
            for (int other : clashes.get(district)) {
                if (other < district && searches.get(other)) {
                    taken.set(turnOf[other]);
                }
            }
            turnOf[district] = searches.get(district) ? taken.nextClearBit(0) : -1;
        }
        BitSet involved = (BitSet) searches.clone();
        searches.stream().forEach(district -> clashes.get(district).forEach(involved::set));
        return new DistrictOrder(turnOf, loans, involved);
    }

    private static List<int[]> clashes(List<Loan> loans) {
        List<int[]> pairs = new ArrayList<>();
        for (Loan loan : loans) {
            pairs.add(new int[] {loan.owner(), loan.borrower()});
            loans.stream()
                    .filter(other -> other.borrower() < loan.borrower()
                            && Arrays.stream(other.cells())
                                    .anyMatch(cell -> Arrays.binarySearch(loan.cells(), cell) >= 0))
                    .forEach(other -> pairs.add(new int[] {loan.borrower(), other.borrower()}));
        }
        return pairs;
    }

    int count() {
        return 1 + Arrays.stream(turnOf).max().orElse(0);
    }
}
