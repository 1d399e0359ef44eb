package org.slotweave.planner.refine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.slotweave.core.dataflow.Adjacency;
import org.slotweave.core.dataflow.Ref;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.math.ExactMath;
import org.slotweave.core.math.Hashing;
import org.slotweave.core.objective.Objective;
import org.slotweave.core.radio.PowerLevels;
import org.slotweave.core.radio.Radio;
import org.slotweave.core.settings.PlanKeys;
import org.slotweave.core.settings.Settings;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Neighbourhood;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.SlotRules;
import org.slotweave.planner.city.interference.Reception;
import org.slotweave.planner.city.score.Tally;

/**
 * Improves a fixed schedule for several draws of one network at once: a move is scored by its mean over the draws, each
 * of which has a {@link SinrTable} of its own. Minimums are pursued on the low tail of a user's rates.
 */
public final class DrawSearch implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double RULED_OUT = Double.NEGATIVE_INFINITY;
    private static final int SHARPNESS = 2;
    private static final int UPDATES_PER_SWEEP = 2;
    // Further down than a normal 5th percentile: the tail is heavier, and the assured rate is only an estimate.
    private static final double SPREADS_UNDER = 2.8;

    private final SearchGoal goal;
    private final Pass pass;

    /**
     * A district's cells and then those that it disturbs, with their users in order.
     *
     * @param cells their numbers in the neighbourhood
     * @param frame the whole neighbourhood's
     * @param activeShare by user, the chance that it has data
     */
    public record Area(Neighbourhood around, int[] cells, Frame frame, double[] activeShare, List<Drawn> draws) {}

    /** One draw of an area: signals by user, noise and interference by receiver and slot, and links by source. */
    public record Drawn(double[] signalMw, double[][] disturbanceMw, Fanout[] fanouts) {}

    /** What binds a district. {@code conflicts} has no vertices if none were given. */
    public record Limits(SlotRules rules, Adjacency conflicts, PreviousFrame previous) implements Serializable {}

    public DrawSearch(
            City city, Shards<Reception> heard, Shards<PreviousFrame> yesterday, int sweeps, Settings settings) {
        Objective objective = settings.get(PlanKeys.OBJECTIVE);
        Tally tally = Tally.of(city, heard, objective);
        goal = SearchGoal.of(city, tally, yesterday, settings);
        pass = new Pass(
                sweeps,
                new Pass.Annealing(0, 0, true),
                objective.raisesFloor()
                        ? new Pass.Floors(Pass.Penalty.SOFT_MINIMUM, SHARPNESS, tally.objectiveOfServed(), false)
                        : new Pass.Floors(Pass.Penalty.MULTIPLIERS, SHARPNESS, 0, true));
    }

    /** Returns the district's own frame. */
    public Frame run(Area area, Limits limits) {
        Descent descent = new Descent(area, limits);
        Sites own = area.around().own();
        for (int sweep = 0; sweep < pass.sweeps(); sweep++) {
            for (int slot = 0; slot < descent.first.slots; slot++) {
                for (int cell = 0; cell < own.cellCount(); cell++) {
                    if (limits.rules().leavesChoice(cell, slot) && own.usersOf(cell) > 0) {
                        descent.decide(cell, slot);
                    }
                }
            }
            for (int user = 0; user < own.userCount(); user++) {
                descent.pursueMinimum(user, sweep);
            }
        }
        return Frame.of(own.cellCount(), descent.first.slots, descent.first::grant);
    }

    private final class Descent {
        private final List<SinrTable> tables = new ArrayList<>();
        private final SinrTable first;
        private final Utility utility;
        private final Constraints constraints;
        // Districts move at the same time, so a user that conflicts with another district's takes no new slot.
        private final BitSet conflictsAbroad = new BitSet();
        private final double[] inDraw = new double[goal.radio().levels().count()];

        Descent(Area area, Limits limits) {
            Neighbourhood around = area.around();
            List<List<CellState>> states =
                    area.draws().stream().map(drawn -> states(area, drawn)).toList();
            utility = new Utility(states.get(0), goal, pass);
            for (int draw = 0; draw < states.size(); draw++) {
                Fanout[] fanouts = area.draws().get(draw).fanouts();
                tables.add(new SinrTable(
                        states.get(draw), source -> fanouts[source], utility, goal.radio(), pass.annealing(), 1));
            }
            first = tables.get(0);
            int[][] forbidden = new int[around.own().userCount()][0];
            for (int user = 0; user < limits.conflicts().vertices(); user++) {
                long[] others = limits.conflicts().neighbours()[user];
                int cell = around.cellOf(user);
                conflictsAbroad.set(
                        user,
                        Arrays.stream(others)
                                .anyMatch(ref -> Ref.shard(ref) != around.own().district()));
                forbidden[user] = Arrays.stream(others)
                        .filter(ref -> Ref.shard(ref) == around.own().district())
                        .mapToInt(Ref::index)
                        .filter(other -> around.cellOf(other) != cell)
                        .toArray();
            }
            constraints = new Constraints(
                    first,
                    utility,
                    limits.rules(),
                    forbidden,
                    limits.previous(),
                    limits.previous().isKnown() ? goal.changePrice() * utility.priceScale() : 0);
        }

        private List<CellState> states(Area area, Drawn drawn) {
            Neighbourhood around = area.around();
            Radio radio = goal.radio();
            double[] weights = around.byUser(sites -> IntStream.range(0, sites.userCount())
                    .mapToDouble(user -> sites.aloneBpsHz(user, radio) > 0 ? sites.weight()[user] : 0)
                    .toArray());
            double[] minimums = around.byUser(Sites::minRateBpsHz);
            double[] demands = around.byUser(Sites::demandBpsHz);
            double[] multipliers = around.byUser(sites -> Utility.firstMultipliers(sites, radio));
            List<CellState> states = new ArrayList<>();
            for (int cell = 0, user = 0; cell < area.cells().length; user += around.usersOf(area.cells()[cell++])) {
                int from = around.firstUser(area.cells()[cell]);
                int count = around.usersOf(area.cells()[cell]);
                int here = user;
                // A floor holds whenever a user has data, however rarely.
                double[] weight = IntStream.range(0, count)
                        .mapToDouble(place -> weights[from + place]
                                * (goal.objective().raisesFloor() ? 1 : area.activeShare()[here + place]))
                        .toArray();
                states.add(new CellState(
                        Arrays.copyOfRange(drawn.signalMw(), user, user + count),
                        weight,
                        Arrays.copyOfRange(minimums, from, from + count),
                        Arrays.copyOfRange(demands, from, from + count),
                        Arrays.copyOfRange(multipliers, from, from + count),
                        area.frame().slots(),
                        area.frame().pattern(area.cells()[cell]),
                        Arrays.copyOfRange(
                                drawn.disturbanceMw(),
                                radio.direction().receiver(cell, user),
                                radio.direction().receiver(cell + 1, user + count))));
            }
            return states;
        }

        void decide(int cell, int slot) {
            int holder = first.holder(cell, slot);
            int heldLevel = first.level(cell, slot);
            boolean last = constraints.isLastSlot(holder);
            int best = SinrTable.NOBODY;
            int bestLevel = PowerLevels.SILENT;
            double bestScore = !last && constraints.allows(cell, slot, best, bestLevel) ? 0 : RULED_OUT;
            double[] harm = null;
            for (int user = first.firstUser[cell]; user < first.firstUser[cell + 1]; user++) {
                for (int level = 0;
                        level < inDraw.length && (user == holder || !(last || conflictsAbroad.get(user)));
                        level++) {
                    double appeal = constraints.allows(cell, slot, user, level)
                            ? gain(user, slot, level) - constraints.price(cell, slot, user, level)
                            : RULED_OUT;
                    if (appeal > bestScore) {
                        harm = harm == null ? harm(user, slot) : harm;
                        if (appeal - harm[level] > bestScore) {
                            best = user;
                            bestLevel = level;
                            bestScore = appeal - harm[level];
                        }
                    }
                }
                harm = goal.radio().direction().cellsSend() ? harm : null;
            }
            if (bestScore > RULED_OUT && (best != holder || bestLevel != heldLevel)) {
                for (SinrTable table : tables) {
                    table.assign(cell, slot, best, bestLevel);
                }
            }
        }

        private double gain(int user, int slot, int level) {
            double gain = 0;
            for (SinrTable table : tables) {
                gain += table.valueWith(user, slot, level) - table.valueWithout(user, slot);
            }
            return gain / tables.size();
        }

        private double[] harm(int user, int slot) {
            double[] harm = new double[inDraw.length];
            for (SinrTable table : tables) {
                Arrays.fill(inDraw, 0);
                double farPrice = table.chargeForInterference(user, slot, inDraw, RULED_OUT);
                for (int level = 0; level < harm.length; level++) {
                    harm[level] += (farPrice * table.addedShare(level) - inDraw[level]) / tables.size();
                }
            }
            return harm;
        }

        void pursueMinimum(int user, int sweep) {
            double[] logs = tables.stream()
                    .mapToDouble(table -> ExactMath.log2(Math.max(Double.MIN_NORMAL, table.meanBpsHz(user))))
                    .toArray();
            double mean = Arrays.stream(logs).average().orElseThrow();
            double spread = Math.sqrt(
                    Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum() / (logs.length - 1));
            for (int update = 0; update < UPDATES_PER_SWEEP; update++) {
                utility.updateMultiplier(
                        user,
                        ExactMath.exp2(mean - SPREADS_UNDER * spread),
                        Hashing.uniform(Hashing.mix(goal.seed(), user), sweep));
            }
            tables.forEach(table -> table.revalue(user));
        }
    }
}
