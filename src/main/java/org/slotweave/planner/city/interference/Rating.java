package org.slotweave.planner.city.interference;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.Direction;
import org.slotweave.core.radio.Radio;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;

/**
 * A rated frame that can follow changes at a cost that depends on how far they reach.
 *
 * @param promised whether it is all that {@link Rater#rate} would give; if not, districts far from a change have missed it
 */
public record Rating(Shards<Reception> heard, boolean promised) {
    /** Rates other frames as {@link Rater#rate} would. Nothing is summed if every transmitter sends as before. */
    public Rating of(City city, Shards<Frame> frames) {
        return of(city, frames, 0);
    }

    /** As {@link #of}, but changes in a small part of the city are summed only in the districts near them. */
    public Rating nearChanges(City city, Shards<Frame> frames) {
        return of(city, frames, city.districts() / 2);
    }

    private Rating of(City city, Shards<Frame> frames, int mostDistricts) {
        Direction direction = city.radio().direction();
        Shards<Boolean> changed = heard.zip(frames, (before, now) -> !soundAlike(before.frame(), now, direction));
        List<Boolean> disturbed = city.withNear(changed).collect();
        BitSet districts = new BitSet();
        IntStream.range(0, disturbed.size()).filter(disturbed::get).forEach(districts::set);
        if (districts.cardinality() > mostDistricts || (mostDistricts == 0 && !promised)) {
            return new Rating(Rater.rate(city, frames), true);
        }
        Radio radio = city.radio();
        return districts.isEmpty()
                ? new Rating(
                        heard.zip(
                                city.sites(),
                                frames,
                                (before, sites, now) -> Reception.of(sites, now, before.disturbanceMw(), radio)),
                        promised)
                : new Rating(Rater.rate(city, frames, districts, heard), false);
    }

    private static boolean soundAlike(Frame before, Frame now, Direction direction) {
        IntUnaryOperator audible = Emissions.audiblePart(direction);
        for (int cell = 0; cell < now.cells(); cell++) {
            for (int slot = 0; slot < now.slots(); slot++) {
                if (audible.applyAsInt(before.grant(cell, slot)) != audible.applyAsInt(now.grant(cell, slot))) {
                    return false;
                }
            }
        }
        return true;
    }
}
