package org.slotweave.planner.paper.shares;

import java.io.Serializable;
import java.util.Arrays;
import org.slotweave.core.dataflow.Combiner;
import org.slotweave.core.objective.Objective;
import org.slotweave.core.superstep.VertexProgram;

/**
 * Step 3 as a vertex program: consensus ADMM in which a pair knows only its own rates and its neighbours' estimates.
 *
 * <p>With degree d, estimate β, dual λ and S the sum of the neighbours' estimates, a round is λ ← λ + (ρ/2)(dβ - S),
 * then β ← argmin -W(R·β) + λ·β + (ρd/2)‖β - (dβ + S)/2d‖². The edge duals of the paper fold into that one λ.
 * Estimates travel in fixed point, so their sum is exact.
 *
 * <p>Max-min is a {@link CoveringProblem}, a linear program on which plain ADMM circles. There the dual and the midpoint
 * (dβ + S)/2d are over-relaxed (Eckstein and Bertsekas, 1992).
 */
record Admm(Objective objective, double rho) implements VertexProgram<Admm.State> {
    static final int DISAGREEMENT = 0;
    static final int MOVEMENT = 1;
    static final int VERTICES = 2;
    // No set needs more than 1 to cover its users, unless a minimum claims most of the frame.
    private static final int MOST_COVERING_TIME = 64;
    private static final double OVER_RELAXATION = 1.95;

    /** {@code midpoint} is empty unless it is over-relaxed. */
    record State(
            SetRates member,
            int degree,
            int[] estimate,
            float[] dual,
            float[] midpoint,
            float price,
            float disagreement,
            float movement)
            implements Serializable {

        int sets() {
            return estimate.length;
        }
    }

    static State start(SetRates member, int degree, int sets, Objective objective) {
        int[] estimate = new int[sets];
        Arrays.fill(estimate, Math.max(1, Integer.MAX_VALUE / sets / sets / mostTime(objective)));
        return new State(member, degree, estimate, new float[sets], new float[0], 1, 0, 0);
    }

    private static int mostTime(Objective objective) {
        return objective.raisesFloor() ? MOST_COVERING_TIME : 1;
    }

    @Override
    public Combiner combiner() {
        return Combiner.SUM;
    }

    @Override
    public int[] signal(State state) {
        return state.estimate();
    }

    @Override
    public State update(State state, int[] heard, int superstep) {
        int degree = state.degree();
        if (degree == 0) {
            return state;
        }
        int sets = state.sets();
        float[] dual = new float[sets];
        float[] midpoint = new float[objective.raisesFloor() ? sets : 0];
        double relaxation = state.midpoint().length == 0 ? 1 : OVER_RELAXATION;
        double[] anchor = new double[sets];
        double stiffness = rho * degree;
        double disagreement = 0;
        double mostTime = mostTime(objective);
        // Small enough that the sum over at most H - 1 neighbours fits an int.
        double unit = mostTime * sets / Integer.MAX_VALUE;
        for (int k = 0; k < sets; k++) {
            double apart = ((double) degree * state.estimate()[k] - heard[k]) * unit;
            dual[k] = (float) (state.dual()[k] + relaxation * rho / 2 * apart);
            double middle = state.estimate()[k] * unit - apart / (2 * degree);
            if (midpoint.length > 0) {
                middle = relaxation == 1 ? middle : state.midpoint()[k] + relaxation * (middle - state.midpoint()[k]);
                midpoint[k] = (float) middle;
            }
            anchor[k] = middle - dual[k] / stiffness;
            disagreement += apart * apart;
        }
        LocalProblem problem = objective.raisesFloor()
                ? new CoveringProblem(state.member(), anchor, stiffness)
                : new UtilityProblem(objective, state.member(), anchor, stiffness);
        double price = problem.solve(state.price());
        int[] estimate = new int[sets];
        double movement = 0;
        for (int k = 0; k < sets; k++) {
            estimate[k] = (int) Math.rint(Math.min(mostTime, problem.time(k)) / unit);
            double moved = ((double) estimate[k] - state.estimate()[k]) * unit;
            movement += moved * moved;
        }
        return new State(
                state.member(),
                degree,
                estimate,
                dual,
                midpoint,
                (float) price,
                (float) (disagreement / degree / degree),
                (float) movement);
    }

    @Override
    public double[] measure(State state) {
        return new double[] {state.disagreement(), state.movement(), 1};
    }
}
