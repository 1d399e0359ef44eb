package org.slotweave.planner.paper.shares;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.radio.Radio;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.interference.Rater;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.paper.sets.Memberships;

/** Each user's rate in each of its sets: the paper's first cycle, in which the sets transmit in turn. */
public final class Calibration {
    private Calibration() {}

    /** Other components run their own cycles meanwhile, so their interference counts too. */
    public static Shards<List<SetRates>> of(City city, Shards<Memberships> memberships, boolean rough) {
        Radio radio = city.radio();
        Shards<Frame> cycles = city.sites()
                .zip(
                        memberships,
                        (sites, members) -> Frame.ofUsers(
                                sites,
                                Arrays.stream(members.components().sets()).max().orElse(1),
                                cell -> sites.usersOf(cell) == 0
                                        ? 1
                                        : members.components().sets()[sites.firstUser()[cell]],
                                user -> members.sets()[user]));
        return (rough ? Rater.roughly(city, cycles) : Rater.rate(city, cycles))
                .zip(memberships, city.sites(), (heard, members, sites) -> IntStream.range(0, sites.userCount())
                        .mapToObj(user -> member(user, heard, members, sites, radio))
                        .toList());
    }

    private static SetRates member(int user, Reception heard, Memberships members, Sites sites, Radio radio) {
        int period = members.components().sets()[user];
        int slots = heard.frame().slots();
        double[] rates = Arrays.stream(members.sets()[user])
                .mapToDouble(set -> {
                    double sum = 0;
                    int turns = 0;
                    for (int slot = set; slot < slots; slot += period, turns++) {
                        sum += radio.curve().bpsHz(heard.sinr(sites, user, slot, radio));
                    }
                    return sum / turns;
                })
                .toArray();
        return SetRates.of(members.sets()[user], rates, sites.weight()[user], sites.minRateBpsHz()[user]);
    }
}
