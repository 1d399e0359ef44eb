package org.slotweave.study.baseline;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.objective.Objective;
import org.slotweave.core.radio.Radio;
import org.slotweave.planner.bounds.CellGroup;
import org.slotweave.planner.bounds.ColumnGeneration;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Grant;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.interference.Rater;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.city.score.Tally;

/** The paper's benchmark problem: the best shares of time over all power profiles, with no frame to round to. */
final class ExactBenchmark {
    private static final int MOST_USERS = 64;
    private static final double PROFILES_SEARCHED_IN_FULL = 1 << 20;
    private static final long WORK = 1_000_000_000;
    private static final double PROVED_WITHIN = 1e-3;

    private ExactBenchmark() {}

    static Shards<Reception> rate(City city, Objective objective) {
        CannotRun.above(MOST_USERS, city.users(), "users");
        CannotRun.above(1, city.districts(), "districts");
        WholeCity whole = new WholeCity(city);
        Sites sites = whole.all().own();
        CellGroup group = CellGroup.of(whole.all());
        if (group.size() == 0) {
            throw new CannotRun("no user can be served");
        }
        boolean inFull = IntStream.range(0, sites.cellCount())
                        .mapToDouble(cell -> city.radio().levels().count() * sites.usersOf(cell) + 1)
                        .reduce(1, (a, b) -> a * b)
                <= PROFILES_SEARCHED_IN_FULL;
        ColumnGeneration mix = ColumnGeneration.feasibleFirst(group, sites, objective, inFull ? Long.MAX_VALUE : WORK);
        Frame profiles = Frame.of(sites.cellCount(), mix.patterns().size(), (cell, slot) -> {
            int grant = mix.patterns().get(slot)[cell];
            return grant == Grant.NONE
                    ? grant
                    : Grant.of(sites.placeOf(group.users()[Grant.place(grant)]), Grant.level(grant));
        });
        Reception heard = mixed(
                Rater.rate(city, city.engine().generate(1, district -> profiles))
                        .collect()
                        .get(0),
                mix.shares(),
                sites,
                city.radio());
        double reached =
                Tally.of(sites, heard.rateBpsHz(), objective, city.radio()).objectiveOfServed();
        if (!inFull && reached < mix.upperBound() * (1 - PROVED_WITHIN)) {
            throw new CannotRun("too large: the search ended before it had proved the optimum");
        }
        return city.engine().generate(1, district -> heard);
    }

    /** Weighs the slots of a frame, one for each profile, by their shares. */
    private static Reception mixed(Reception heard, double[] shares, Sites sites, Radio radio) {
        double[] rates = new double[sites.userCount()];
        Arrays.setAll(rates, user -> IntStream.range(0, heard.frame().slots())
                .filter(slot -> heard.frame().place(sites.cellOf()[user], slot) == sites.placeOf(user))
                .mapToDouble(slot -> shares[slot] * radio.curve().bpsHz(heard.sinr(sites, user, slot, radio)))
                .sum());
        return new Reception(heard.frame(), heard.disturbanceMw(), rates);
    }
}
