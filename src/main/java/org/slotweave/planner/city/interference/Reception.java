package org.slotweave.planner.city.interference;

import java.io.Serializable;
import org.slotweave.core.radio.Radio;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Sites;

/**
 * What a district's receivers hear under a frame. A receiver is a user on the downlink and a cell on the uplink.
 *
 * @param disturbanceMw for each receiver and slot, noise plus at least the interference from the whole city; a short row repeats
 * @param rateBpsHz each user's mean rate over the frame
 */
public record Reception(Frame frame, double[][] disturbanceMw, double[] rateBpsHz) implements Serializable {
    /** A district whose interference has not been summed. It has no rates, so it adds nothing to a tally. */
    static Reception unrated(Frame frame) {
        return new Reception(frame, new double[0][], new double[0]);
    }

    static Reception of(Sites sites, Frame frame, double[][] disturbanceMw, Radio radio) {
        Reception reception = new Reception(frame, disturbanceMw, new double[sites.userCount()]);
        int slots = frame.slots();
        double[] slotBpsHz = new double[slots];
        for (int cell = 0; cell < sites.cellCount(); cell++) {
            int user = sites.firstUser()[cell];
            for (int[] held : frame.slotsByPlace(cell, sites.usersOf(cell), slots)) {
                for (int i = 0; i < held.length; i++) {
                    slotBpsHz[i] = radio.curve().bpsHz(reception.sinr(sites, user, held[i], radio));
                }
                reception.rateBpsHz[user++] = radio.curve().meanBpsHz(slotBpsHz, held.length, slots);
            }
        }
        return reception;
    }

    /** The SINR that a user has in a slot of its own, or would have at full power in another. */
    public double sinr(Sites sites, int user, int slot, Radio radio) {
        int cell = sites.cellOf()[user];
        double share =
                frame.place(cell, slot) == sites.placeOf(user) ? radio.levels().share(frame.level(cell, slot)) : 1;
        double[] mw = disturbanceMw[radio.direction().receiver(cell, user)];
        return share * sites.signalMw()[user] / mw[slot < mw.length ? slot : slot % mw.length];
    }
}
