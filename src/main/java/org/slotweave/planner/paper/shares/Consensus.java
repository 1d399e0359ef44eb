package org.slotweave.planner.paper.shares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.slotweave.core.dataflow.Adjacency;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.dataflow.Topology;
import org.slotweave.core.math.ExactMath;
import org.slotweave.core.objective.Objective;
import org.slotweave.core.plan.Journal;
import org.slotweave.core.superstep.Supersteps;
import org.slotweave.planner.paper.graph.Components;

/**
 * Runs {@link Admm} to a tolerance or a cap, then averages the estimates of each component once.
 *
 * @param shares for each district, the shares of every component that it has a user in
 * @param residuals for each round, how far estimates were from their neighbours' and from their last values
 */
public record Consensus(Shards<Map<Long, double[]>> shares, boolean converged, List<Double> residuals) {
    // Looser than this, estimates swing: the admm experiment was many times further off at 0.1.
    private static final double LEAST_RHO = 10;
    private static final double MOST_RHO = 1000;
    // Max-min stiffens steadily from round to round: loose, its prices travel far, and stiff, its pairs agree.
    private static final double FIRST_COVERING_RHO = 4;
    private static final double COVERING_STIFFENS_DB = 30;
    private static final int ROUNDS_BETWEEN_ADAPTING = 10;
    private static final double IMBALANCE = 10;

    /** A graph on an engine, with each vertex's component and rates. */
    public record Problem(
            Topology topology,
            Shards<Adjacency> graph,
            Shards<Components> components,
            Shards<List<SetRates>> setRates) {}

    public static Consensus run(
            Problem problem, Objective objective, int mostRounds, double tolerance, Journal journal) {
        Supersteps<Admm.State> rounds = new Supersteps<>(
                problem.topology(),
                problem.graph()
                        .zip(
                                problem.components(),
                                objective.raisesFloor() ? scaledToCover(problem) : problem.setRates(),
                                (part, components, setRates) -> IntStream.range(0, setRates.size())
                                        .mapToObj(user -> Admm.start(
                                                setRates.get(user),
                                                part.degree(user),
                                                components.sets()[user],
                                                objective))
                                        .toList()));
        List<Double> residuals = new ArrayList<>();
        double rho = objective.raisesFloor() ? FIRST_COVERING_RHO : LEAST_RHO;
        int adaptAt = ROUNDS_BETWEEN_ADAPTING;
        boolean converged = false;
        while (!converged && rounds.count() < mostRounds) {
            double[] sums = rounds.step(new Admm(objective, rho));
            double disagreement = sums.length == 0 ? 0 : Math.sqrt(sums[Admm.DISAGREEMENT] / sums[Admm.VERTICES]);
            double movement = sums.length == 0 ? 0 : Math.sqrt(sums[Admm.MOVEMENT] / sums[Admm.VERTICES]);
            residuals.add(Math.max(disagreement, movement));
            // A stiff round moves little however far the optimum is, so movement counts in proportion.
            converged = Math.max(disagreement, movement * Math.max(1, rho)) <= tolerance;
            if (objective.raisesFloor()) {
                rho *= ExactMath.fromDb(COVERING_STIFFENS_DB / mostRounds);
            } else if (rounds.count() == adaptAt) {
                rho = Math.max(LEAST_RHO, balanced(rho, disagreement, movement));
                // Ever less often: ADMM converges for a fixed rho, and can cycle under one that keeps changing.
                adaptAt += Math.max(ROUNDS_BETWEEN_ADAPTING, adaptAt / 4);
            }
            journal.advance((double) rounds.count() / mostRounds, "round " + rounds.count());
        }
        Shards<Map<Long, double[]>> shares = Components.combine(
                        rounds.states().zip(problem.components(), Consensus::sums), Consensus::mean)
                .replacing(rounds.states());
        return new Consensus(shares, converged, residuals);
    }

    /** Weights in which the neediest user of each component takes a time of 1 in its best set, whatever the rates are. */
    private static Shards<List<SetRates>> scaledToCover(Problem problem) {
        Shards<Map<Long, Double>> scales = Components.combine(
                problem.components().zip(problem.setRates(), (components, setRates) -> {
                    Map<Long, Double> least = new TreeMap<>();
                    for (int user = 0; user < setRates.size(); user++) {
                        SetRates member = setRates.get(user);
                        least.merge(
                                components.labels()[user],
                                member.bestBpsHz() > 0 ? member.bestBpsHz() / member.weight() : Double.MAX_VALUE,
                                Math::min);
                    }
                    return least;
                }),
                Collections::min);
        return problem.setRates().zip(problem.components(), scales, (setRates, components, scaleOf) -> IntStream.range(
                        0, setRates.size())
                .mapToObj(user -> setRates.get(user)
                        .withWeightTimes(
                                Objects.requireNonNull(scaleOf.get(components.labels()[user]))))
                .toList());
    }

    /** Residual balancing: stiffer while pairs disagree, looser while they agree but drift. */
    private static double balanced(double rho, double disagreement, double movement) {
        if (disagreement > IMBALANCE * movement) {
            return Math.min(MOST_RHO, 2 * rho);
        }
        return movement > disagreement ? rho / 2 : rho;
    }

    private static Map<Long, long[]> sums(List<Admm.State> states, Components components) {
        Map<Long, long[]> sums = new TreeMap<>();
        for (int user = 0; user < states.size(); user++) {
            Admm.State state = states.get(user);
            long[] sum = sums.computeIfAbsent(components.labels()[user], label -> new long[state.sets()]);
            Arrays.setAll(sum, set -> sum[set] + state.estimate()[set]);
        }
        return sums;
    }

    private static double[] mean(List<long[]> parts) {
        long[] sum = new long[parts.get(0).length];
        parts.forEach(part -> Arrays.setAll(sum, set -> sum[set] + part[set]));
        double total = (double) Arrays.stream(sum).sum();
        return Arrays.stream(sum)
                .mapToDouble(part -> total > 0 ? part / total : 1.0 / sum.length)
                .toArray();
    }
}
