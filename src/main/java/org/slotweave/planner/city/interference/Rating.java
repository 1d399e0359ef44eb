package org.slotweave.planner.city.interference;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.Direction;
import org.slotweave.core.radio.Radio;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;

/**
 * A frame that is rated in some districts or all, and follows changes at a cost that depends on how far they reach.
 *
 * @param rated the districts that have rates; the others have only their frame
 * @param exact those whose rates are what {@link Rater#rate} would give; the others have missed a change far from them
 */
public record Rating(Shards<Reception> heard, BitSet rated, BitSet exact) {
    /** What {@link Rater#rate} gave. */
    public static Rating whole(City city, Shards<Reception> heard) {
        return new Rating(heard, city.everyDistrict(), city.everyDistrict());
    }

    public static Rating unrated(Shards<Frame> frames) {
        return new Rating(frames.map(Reception::unrated), new BitSet(), new BitSet());
    }

    public boolean coversCity() {
        return rated.cardinality() == heard.count();
    }

    public Shards<Frame> frames() {
        return heard.map(Reception::frame);
    }

    public Rating keep() {
        return new Rating(heard.keep(), rated, exact);
    }

    /** As {@link Shards#replacing}. */
    public Rating replacing(Rating previous) {
        return new Rating(heard.replacing(previous.heard), rated, exact);
    }

    /** Takes over this rating, and makes it exact in some districts. The result is kept. */
    public Rating exactIn(City city, BitSet districts) {
        if (without(districts, exact).isEmpty()) {
            return this;
        }
        return summedIn(city, frames(), districts, exact).replacing(this);
    }

    /** Rates other frames exactly, wherever this one is rated. Nothing is summed if every transmitter sends as before. */
    public Rating of(City city, Shards<Frame> frames) {
        return summedIn(city, frames, rated, disturbed(city, frames).isEmpty() ? exact : new BitSet());
    }

    /** As {@link #of}, but changes in a small part of the city are summed only in the districts near them. */
    public Rating nearChanges(City city, Shards<Frame> frames) {
        BitSet near = disturbed(city, frames);
        if (near.isEmpty()) {
            return summedIn(city, frames, near, exact);
        }
        near.and(rated);
        return summedIn(city, frames, near.cardinality() > city.districts() / 2 ? rated : near, new BitSet());
    }

    private Rating summedIn(City city, Shards<Frame> frames, BitSet districts, BitSet stillExact) {
        BitSet summed = without(districts, stillExact);
        BitSet ratedBefore = rated;
        Radio radio = city.radio();
        if (summed.cardinality() == city.districts()) {
            return whole(city, Rater.rate(city, frames));
        }
        Shards<Reception> asBefore = heard.zip(
                city.sites(),
                frames,
                (before, sites, now) -> ratedBefore.get(sites.district()) && !summed.get(sites.district())
                        ? Reception.of(sites, now, before.disturbanceMw(), radio)
                        : Reception.unrated(now));
        return new Rating(
                summed.isEmpty() ? asBefore : Rater.rate(city, frames, summed, asBefore),
                with(rated, districts),
                with(stillExact, districts));
    }

    /** The districts in or near which some transmitter sends otherwise than in this frame. */
    private BitSet disturbed(City city, Shards<Frame> frames) {
        Direction direction = city.radio().direction();
        return city.withNear(
                city.where(heard.zip(frames, (before, now) -> !soundAlike(before.frame(), now, direction))));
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

    private static BitSet with(BitSet some, BitSet others) {
        BitSet both = (BitSet) some.clone();
        both.or(others);
        return both;
    }

    private static BitSet without(BitSet some, BitSet others) {
        BitSet rest = (BitSet) some.clone();
        rest.andNot(others);
        return rest;
    }
}
