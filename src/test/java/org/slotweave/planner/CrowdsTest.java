package org.slotweave.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotweave.core.network.Cell;
import org.slotweave.core.network.Conflict;
import org.slotweave.core.network.User;
import org.slotweave.core.plan.SetRow;
import org.slotweave.testing.Planned;
import org.slotweave.testing.Town;

class CrowdsTest {
    private static Town crowded(String direction) {
        Town quiet = Town.random(60, 180, 2);
        Cell host = quiet.cells().get(0);
        return Town.of(
                        quiet.cells(),
                        Stream.concat(
                                        quiet.users().stream(),
                                        IntStream.range(0, 250)
                                                .mapToObj(i -> new User(
                                                        "crowd" + i,
                                                        host.id(),
                                                        host.position().moved(7.0 * i, 5 + i % 20),
                                                        1.5,
                                                        23,
                                                        0,
                                                        1,
                                                        0)))
                                .toList())
                .set(
                        "radio.direction=" + direction,
                        "plan.effort=quick",
                        "plan.slots=auto",
                        "plan.district-cells=20",
                        "graph.threshold=10",
                        "graph.max-degree=100");
    }

    @ParameterizedTest
    @ValueSource(strings = {"downlink", "uplink"})
    void quietCellsRepeatAShortFrameAndTheWholeCrowdIsServed(String direction) {
        Town town = crowded(direction);
        Planned plan = town.plan();
        plan.assertPromisesKept();
        assertThat(plan.facts().slots()).isEqualTo(320);
        assertThat(plan.schedule())
                .filteredOn(row -> row.userId().startsWith("crowd"))
                .hasSize(250)
                .allMatch(row -> row.rateBpsHz() > 0);
        assertThat(repeatingCells(plan)).isGreaterThan(40);
        assertThat(plan.trueGeometricMean())
                .isGreaterThan(0.98 * town.set("plan.slots=320").plan().trueGeometricMean());

        Map<String, SetRow> sets = plan.sets().stream().collect(Collectors.toMap(SetRow::userId, row -> row));
        for (Conflict edge : plan.conflicts()) {
            assertThat(Arrays.stream(sets.get(edge.userA()).sets())
                            .noneMatch(set ->
                                    Arrays.binarySearch(sets.get(edge.userB()).sets(), set) >= 0))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"downlink", "uplink"})
    void aReplanKeepsTheShortFramesAndMovesLittle(String direction) {
        Town town = crowded(direction);
        Planned first = town.plan();

        Planned second = town.turnedOver("new", 1).replan(first);

        second.assertPromisesKept();
        assertThat(second.facts().slots()).isEqualTo(320);
        assertThat(second.schedule()).allMatch(row -> row.rateBpsHz() > 0);
        assertThat(repeatingCells(second)).isGreaterThan(40);
        assertThat(second.changedSince(first)).isLessThan(0.3);
        assertThat(second.trueGeometricMean())
                .isGreaterThan(0.97 * second.town().plan().trueGeometricMean());
    }

    private static long repeatingCells(Planned plan) {
        return plan.cells().stream()
                .filter(cell ->
                        IntStream.range(80, 320).allMatch(slot -> cell.offsetDb(slot) == cell.offsetDb(slot - 80)))
                .count();
    }
}
