package org.slotweave.planner.refine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slotweave.core.radio.Radio;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.interference.Reception;

/**
 * One cell during refinement, with all that a neighbouring district needs to see the effect of its own moves on it.
 * The arrays of doubles are by user, but for {@code disturbanceMw}.
 *
 * @param weight zero for a user that no schedule can serve
 * @param multiplier the multiplier of the user's floor; zero once its minimum has been given up
 * @param grants the cell's row of a {@link Frame} of {@code slots}
 * @param disturbanceMw by slot, for each of its receivers: every user on the downlink, the cell on the uplink. A short row repeats
 */
record CellState(
        double[] signalMw,
        double[] weight,
        double[] minRateBpsHz,
        double[] demandBpsHz,
        double[] multiplier,
        int slots,
        int[] grants,
        double[][] disturbanceMw)
        implements Serializable {

    static List<CellState> of(Sites sites, Reception heard, double[] multiplier, Radio radio) {
        List<CellState> cells = new ArrayList<>();
        for (int cell = 0; cell < sites.cellCount(); cell++) {
            int from = sites.firstUser()[cell];
            int to = sites.firstUser()[cell + 1];
            cells.add(new CellState(
                    Arrays.copyOfRange(sites.signalMw(), from, to),
                    IntStream.range(from, to)
                            .mapToDouble(user -> sites.aloneBpsHz(user, radio) > 0 ? sites.weight()[user] : 0)
                            .toArray(),
                    Arrays.copyOfRange(sites.minRateBpsHz(), from, to),
                    Arrays.copyOfRange(sites.demandBpsHz(), from, to),
                    Arrays.copyOfRange(multiplier, from, to),
                    heard.frame().slots(),
                    heard.frame().pattern(cell),
                    Arrays.copyOfRange(
                            heard.disturbanceMw(),
                            radio.direction().receiver(cell, from),
                            radio.direction().receiver(cell + 1, to))));
        }
        return cells;
    }

    int users() {
        return signalMw.length;
    }

    CellState with(double[] newMultiplier, int[] newGrants, double[][] newDisturbanceMw) {
        return new CellState(
                signalMw, weight, minRateBpsHz, demandBpsHz, newMultiplier, slots, newGrants, newDisturbanceMw);
    }
}
