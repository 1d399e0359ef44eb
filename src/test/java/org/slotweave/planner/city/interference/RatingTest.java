package org.slotweave.planner.city.interference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slotweave.core.dataflow.LocalEngine;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.CellRules;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Grant;
import org.slotweave.testing.FrozenRoad;
import org.slotweave.testing.Planned;
import org.slotweave.testing.Town;

class RatingTest {
    private static Town road(String direction) {
        return FrozenRoad.road().set("radio.direction=" + direction, "plan.slots=40");
    }

    private final Town town = road("downlink");
    private final City city =
            City.assemble(town.on(new LocalEngine()), town.settings()).city();
    private final Rating turns =
            Rating.whole(city, Rater.rate(city, city.sites().map(sites -> Frame.roundRobin(sites, 4))));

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
        assertThat(later.exact()).isEqualTo(city.everyDistrict());
        assertThat(rates(later.heard())).containsExactlyElementsOf(rates(Rater.rate(city, firstUsersOnly)));
    }

    @Test
    void aLocalChangeIsSummedOnlyNearItAndIsNoPromise() {
        Shards<Frame> oneSilent = city.sites()
                .map(sites -> sites.district() == 0 ? Frame.silent(sites.cellCount(), 4) : Frame.roundRobin(sites, 4));
        List<double[]> whole = rates(Rater.rate(city, oneSilent));

        Rating later = turns.nearChanges(city, oneSilent);

        assertThat(summedAfresh(later)).isBetween(2L, city.districts() / 3L);
        assertThat(later.exact().cardinality()).isEqualTo(summedAfresh(later));
        assertThat(rates(later.heard()).get(1)).isEqualTo(whole.get(1));
        assertThat(rates(later.of(city, oneSilent).heard())).containsExactlyElementsOf(whole);
    }

    @Test
    void aPartOfTheCityIsRatedAsTheWholeWouldRateIt() {
        BitSet some = BitSet.valueOf(new long[] {0b110});
        Rating part = Rating.unrated(turns.frames()).exactIn(city, some);
        assertThat(part.coversCity()).isFalse();
        assertThat(rates(part.heard()).subList(1, 3))
                .containsExactlyElementsOf(rates(turns.heard()).subList(1, 3));

        Shards<Frame> silent = city.sites().map(sites -> Frame.silent(sites.cellCount(), 4));
        for (Rating later : List.of(part, part.nearChanges(city, silent), part.of(city, silent))) {
            assertThat(rates(later.heard()).stream().filter(rates -> rates.length > 0))
                    .hasSize(2);
        }

        Rating all = part.exactIn(city, city.everyDistrict());
        assertThat(rates(all.heard())).containsExactlyElementsOf(rates(turns.heard()));
        assertThat(all.heard().collect().get(1).disturbanceMw())
                .isSameAs(part.heard().collect().get(1).disturbanceMw());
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
        second.assertRatedAsAWhole();
    }
}
