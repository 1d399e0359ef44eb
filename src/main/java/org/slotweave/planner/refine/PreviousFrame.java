package org.slotweave.planner.refine;

import java.io.Serializable;
import java.util.BitSet;
import org.slotweave.planner.city.Frame;
import org.slotweave.planner.city.Grant;

/**
 * A district's slots in the previous plan, for pricing change.
 *
 * @param frame what the users that stayed would hold if nothing changed; no rows for a cold plan
 * @param stayed the users that were in the previous plan
 */
public record PreviousFrame(Frame frame, BitSet stayed) implements Serializable {
    // A change of power alone counts as this much of a changed slot.
    private static final double LEVEL_CHANGE = 0.25;

    public static final PreviousFrame UNKNOWN = new PreviousFrame(Frame.silent(0, 1), new BitSet());

    public PreviousFrame firstSlots(int length) {
        return new PreviousFrame(frame.firstSlots(length), stayed);
    }

    boolean isKnown() {
        return frame.cells() > 0;
    }

    /** How many more of the stayers' slots differ from yesterday if this user is served than if the cell is silent. */
    double changesOverSilence(int cell, int slot, int grant, int user) {
        if (frame.place(cell, slot) != Grant.place(grant)) {
            return stayed.get(user) ? 1 : 0;
        }
        return frame.grant(cell, slot) == grant ? -1 : LEVEL_CHANGE - 1;
    }
}
