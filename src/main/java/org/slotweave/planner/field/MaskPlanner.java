package org.slotweave.planner.field;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.math.ExactMath;
import org.slotweave.core.math.Hashing;
import org.slotweave.core.plan.Journal;
import org.slotweave.core.radio.PowerLevels;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.core.text.Words;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Grant;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.SlotRules;

/**
 * Plans every cell's power in every slot, for cells that pick their own users, over many draws of the field at once:
 * interference pricing with continuous power, then a search on the allowed levels.
 *
 * <p>A few distinct slots, repeated, do as well as a whole frame. All districts work at the same time, each against its
 * neighbours' last masks, and exchange them between steps.
 */
public final class MaskPlanner {
    private static final int DISTINCT_SLOTS = 10;
    // Under one modulation a user does best when all its channels are alike.
    private static final int DISTINCT_CHANNELS = 4;
    private static final int PRICING_ROUNDS = 10;
    private static final int PRICING_STEPS = 2;
    private static final int SWEEPS = 2;
    // Rounding to on or off loses most of what pricing found.
    private static final int SEARCH_STEPS_ON_OR_OFF = 3;
    private static final int DRAWS = 16;
    private static final int MOST_DRAWS = 256;
    // A small network can afford more draws, up to about this many users with data in all.
    private static final int SMALL_USER_DRAWS = 80_000;
    private static final double FIRST_SPREAD_DB = 10;

    private MaskPlanner() {}

    /**
     * Returns the masks as frames whose grants have a level and no user; kept.
     *
     * @param previous yesterday's masks, if they are to change little
     */
    public static Shards<Frame> plan(
            FieldCity field,
            int slots,
            Shards<SlotRules> slotRules,
            @Nullable Shards<Frame> previous,
            Settings settings,
            Journal journal) {
        City city = field.city();
        PowerLevels levels = city.radio().levels();
        double changeCost = settings.get(PlanKeys.CHANGE_COST);
        Shards<MaskRules> rules = slotRules
                .zip(
                        previous != null ? previous : city.sites().map(sites -> Frame.silent(0, slots)),
                        (own, earlier) -> new MaskRules(own, levels, earlier, changeCost))
                .keep();
        int period = IntStream.rangeClosed(
                        Math.min(slots, city.radio().curve().oneModulation() ? DISTINCT_CHANNELS : DISTINCT_SLOTS),
                        slots)
                .filter(length -> slots % length == 0
                        && rules.zip(
                                                city.sites(),
                                                (own, sites) -> own.repeats(sites.cellCount(), slots, length) ? 0L : 1L)
                                        .sum(count -> count)
                                == 0)
                .findFirst()
                .orElseThrow();
        Draws draws = draws(field, settings.get(PlanKeys.EFFORT));
        long seed = field.model().seed();
        Shards<PowerMasks> masks = rules.zip(city.sites(), (own, sites) -> first(own, sites, period, seed));
        int pricingSteps = previous == null ? PRICING_STEPS : 0;
        int steps = pricingSteps + (levels.count() == 1 ? SEARCH_STEPS_ON_OR_OFF : 1);
        BitSet free = SlotRules.districtsThat(city, slotRules, SlotRules::leavesPower);
        journal.start("masks", city.engine().name());
        for (int step = 0; step < steps; step++) {
            boolean prices = step < pricingSteps;
            masks = field.regions(free)
                    .zip(masks, city.fromNear(masks, free), rules, (chosen, own, near, allowed) -> chosen.map(
                                    region -> improved(region, own.followedBy(near), allowed, draws, prices))
                            .orElse(own))
                    .replacing(masks);
            journal.advance((step + 1.0) / steps, prices ? "pricing" : "search");
        }
        journal.finish(
                steps, Words.count(period, "distinct slot") + " over " + Words.count(draws.count(), "draw"), List.of());
        return masks.zip(
                        rules,
                        (own, allowed) -> Frame.of(own.shares().length, slots, (cell, slot) -> {
                            int level = allowed.round(cell, slot, own.shares()[cell][slot % period]);
                            return level == PowerLevels.SILENT ? Grant.NONE : Grant.of(0, level);
                        }))
                .replacing(masks);
    }

    /** Idle users cost nothing, so there are more draws the fewer have data. */
    private static Draws draws(FieldCity field, PlanKeys.Effort effort) {
        double each = Math.max(
                        DRAWS,
                        SMALL_USER_DRAWS / Math.max(1.0, (double) field.city().users()))
                * effort.pick(1, 4, 12)
                / 4;
        return new Draws(
                Draws.Purpose.PLANNING,
                2 * (int) Math.ceil(Math.min(MOST_DRAWS, each / field.model().activeShare()) / 2));
    }

    /** Yesterday's masks, or random ones: from equal powers, pricing could never tell the slots apart. */
    private static PowerMasks first(MaskRules rules, Sites sites, int period, long seed) {
        return PowerMasks.of(
                sites.cellCount(),
                period,
                (cell, slot) -> rules.clamp(cell, slot, (float)
                        (rules.previous().cells() > 0 && !rules.isNew(cell)
                                ? rules.levels().share(rules.previous().level(cell, slot))
                                : ExactMath.fromDb(-FIRST_SPREAD_DB
                                        * Hashing.uniform(
                                                Hashing.mix(seed, sites.cells().key(cell)), slot)))));
    }

    private static PowerMasks improved(Region region, PowerMasks all, MaskRules rules, Draws series, boolean prices) {
        MaskDraws draws = new MaskDraws(region, all, all.cellsWithSlots(), series);
        if (prices) {
            InterferencePricing.run(draws, rules, PRICING_ROUNDS);
        } else {
            MaskSearch search = new MaskSearch(draws, rules);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                search.sweep();
            }
        }
        return draws.own();
    }
}
