package org.slotweave.planner.city.interference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotweave.core.dataflow.Engine;
import org.slotweave.core.dataflow.LocalEngine;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.CellRules;
import org.slotweave.core.plan.ScheduleRow;
import org.slotweave.planner.Planner;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Grant;
import org.slotweave.testing.Planned;
import org.slotweave.testing.Town;

class RatingTest {
    /** A road of 120 cells, long enough that most districts are far from its start. */
    private static Town road(String direction) {
        return Town.of(
                        IntStream.range(0, 120)
                                .mapToObj(i -> Town.cell("c" + i, 60.0 * i, 0))
                                .toList(),
                        IntStream.range(0, 240)
                                .mapToObj(i -> Town.user("u" + i, "c" + i / 2, 30.0 * i - 5 * (i % 2), 5 + i % 11))
                                .toList())
                .set(
                        "radio.direction=" + direction,
                        "plan.district-cells=8",
                        "plan.effort=quick",
                        "graph.threshold=10");
    }

    private final Town town = road("downlink");
    private final City city =
            City.assemble(town.on(new LocalEngine()), town.settings()).city();
    private final Rating turns =
            new Rating(Rater.rate(city, city.sites().map(sites -> Frame.roundRobin(sites, 4))), true);

    private static List<double[]> rates(Shards<Reception> heard) {
        return heard.collect(Reception::rateBpsHz);
    }

    private long summedAfresh(Rating later) {
        return turns.heard()
                .zip(later.heard(), (before, now) -> before.disturbanceMw() == now.disturbanceMw() ? 0L : 1L)
                .sum(one -> one);
    }

    @Test
    void aChangeThatNobodyHearsIsRatedWithoutASum() {
        Shards<Frame> firstUsersOnly =
                city.sites().map(sites -> Frame.of(sites.cellCount(), 4, (cell, slot) -> Grant.of(0, 0)));

        Rating later = turns.of(city, firstUsersOnly);

        assertThat(summedAfresh(later)).isZero();
        assertThat(later.promised()).isTrue();
        assertThat(rates(later.heard())).containsExactlyElementsOf(rates(Rater.rate(city, firstUsersOnly)));
    }

    @Test
    void aLocalChangeIsSummedOnlyNearItAndIsNoPromise() {
        Shards<Frame> oneSilent = city.sites()
                .map(sites -> sites.district() == 0 ? Frame.silent(sites.cellCount(), 4) : Frame.roundRobin(sites, 4));
        List<double[]> whole = rates(Rater.rate(city, oneSilent));

        Rating later = turns.nearChanges(city, oneSilent);

        assertThat(summedAfresh(later)).isBetween(2L, city.districts() / 3L);
        assertThat(later.promised()).isFalse();
        assertThat(rates(later.heard()).get(1)).isEqualTo(whole.get(1));
        assertThat(rates(later.of(city, oneSilent).heard())).containsExactlyElementsOf(whole);
    }

    @ParameterizedTest
    @ValueSource(strings = {"downlink", "uplink"})
    void aReplanOfAFewCellsPromisesWhatAWholeRatingGives(String direction) {
        Planned first = road(direction).plan();
        Town today = road(direction)
                .mapCells(cell -> cell.withRules(new CellRules(cell.position().east() > 200, List.of())))
                .mapUsers(user -> Town.wanting(user, 0, user.id().equals("u3") ? 30 : 1));

        Planned second = today.replan(first);

        assertThat(second.changedSince(first)).isPositive();
        second.assertPromisesKept();
        Engine engine = new LocalEngine();
        Map<String, Double> whole =
                Planner.rate(today.on(engine), today.settings(), 40, engine.table(second.schedule())).collect().stream()
                        .flatMap(List::stream)
                        .collect(Collectors.toMap(ScheduleRow::userId, ScheduleRow::rateBpsHz));
        assertThat(second.rates()).isEqualTo(whole);
    }
}
