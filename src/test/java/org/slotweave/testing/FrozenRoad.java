package org.slotweave.testing;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slotweave.core.network.CellRules;

/** A synthetic road, long enough that most districts are far from any one neighbourhood. */
public final class FrozenRoad {
    public static final int CELLS = 120;
    public static final int SLOTS = 16;

    private FrozenRoad() {}

    public static Town road() {
        return Town.of(
                        IntStream.range(0, CELLS)
                                .mapToObj(i -> Town.cell("c" + i, 60.0 * i, 0))
                                .toList(),
                        IntStream.range(0, 2 * CELLS)
                                .mapToObj(i -> Town.user("u" + i, "c" + i / 2, 30.0 * i - 5 * (i % 2), 5 + i % 11))
                                .toList())
                .set(
                        "plan.slots=" + SLOTS,
                        "plan.district-cells=8",
                        "plan.effort=quick",
                        "graph.threshold=10",
                        "shares.max-rounds=5");
    }

    public static Set<String> cells(int first, int count) {
        return IntStream.range(first, first + count).mapToObj(i -> "c" + i).collect(Collectors.toSet());
    }

    /** Each free cell's farther user comes to matter far more, so that it has reason to move. */
    public static Town freeOnly(Town town, Set<String> free) {
        return town.mapCells(cell -> cell.withRules(
                        new CellRules(!free.contains(cell.id()), cell.rules().blockedSlots())))
                .mapUsers(user -> free.contains(user.cellId())
                                && Integer.parseInt(user.id().substring(1)) % 2 == 1
                        ? Town.wanting(user, user.minRateBpsHz(), 30).withTraffic(user.traffic())
                        : user);
    }
}
