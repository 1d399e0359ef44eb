package org.slotweave.planner.paper.frame;

import java.io.Serializable;
import java.util.Arrays;
import org.slotweave.core.dataflow.Combiner;
import org.slotweave.core.math.Hashing;
import org.slotweave.core.superstep.VertexProgram;

/**
 * Finds a slot for each user that rounding left with none, without breaking the graph.
 *
 * <p>Supersteps alternate. In a survey every pair names its slots, and a starved pair picks the one that the fewest
 * neighbours hold and that is no neighbour's only one. In a claim it names that slot, its neighbours give the slot up,
 * and it takes it unless a neighbour claimed the same.
 */
record Repair() implements VertexProgram<Repair.State> {
    static final int STARVED = 1;
    private static final int NO_CLAIM = -1;
    private static final int ONLY_SLOT = 1 << 16;

    /** {@code stuck} means that every slot is some neighbour's only one. */
    record State(long key, int frameSlots, boolean needsSlot, int[] slots, int claim, boolean surveying, boolean stuck)
            implements Serializable {
        boolean starved() {
            return needsSlot && slots.length == 0;
        }

        State next(int[] held, int claimed, boolean isStuck) {
            return new State(key, frameSlots, needsSlot, held, claimed, !surveying, isStuck);
        }
    }

    static State start(long key, int frameSlots, boolean needsSlot, int[] slots) {
        return new State(key, frameSlots, needsSlot, slots, NO_CLAIM, true, false);
    }

    @Override
    public Combiner combiner() {
        return Combiner.SUM;
    }

    @Override
    public int[] signal(State state) {
        if (state.surveying() ? state.slots().length == 0 : state.claim() == NO_CLAIM) {
            return new int[0];
        }
        int[] signal = new int[state.frameSlots()];
        if (state.surveying()) {
            int cost = state.needsSlot() && state.slots().length == 1 ? ONLY_SLOT : 1;
            Arrays.stream(state.slots()).forEach(slot -> signal[slot] = cost);
        } else {
            signal[state.claim()] = 1;
        }
        return signal;
    }

    @Override
    public State update(State state, int[] heard, int superstep) {
        if (state.surveying()) {
            int claim = state.starved()
                    ? cheapest(heard, state.frameSlots(), Hashing.mix(state.key(), superstep))
                    : NO_CLAIM;
            return state.next(state.slots(), claim, state.starved() && claim == NO_CLAIM);
        }
        int[] wanted = state.claim() == NO_CLAIM ? state.slots() : new int[] {state.claim()};
        int[] slots = heard.length == 0
                ? wanted
                : Arrays.stream(wanted).filter(slot -> heard[slot] == 0).toArray();
        return state.next(slots, NO_CLAIM, state.stuck());
    }

    /** Noise on the costs keeps starved neighbours, who see the same ones, from claiming the same slot for ever. */
    private static int cheapest(int[] held, int frameSlots, long key) {
        int best = NO_CLAIM;
        double bestCost = Double.POSITIVE_INFINITY;
        for (int slot = 0; slot < frameSlots; slot++) {
            int holders = held.length == 0 ? 0 : held[slot];
            double cost = (holders + 1) * Hashing.uniform(key, slot) + 0.1 * holders;
            if (holders < ONLY_SLOT && cost < bestCost) {
                best = slot;
                bestCost = cost;
            }
        }
        return best;
    }

    @Override
    public double[] measure(State state) {
        return new double[] {state.starved() && !state.stuck() ? 1 : 0, state.starved() ? 1 : 0};
    }
}
