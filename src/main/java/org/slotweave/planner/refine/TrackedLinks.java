package org.slotweave.planner.refine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.dataflow.Adjacency;
import org.slotweave.core.dataflow.Ref;
import org.slotweave.core.dataflow.Shards;
import org.slotweave.core.network.Direction;
import org.slotweave.planner.city.City;
import org.slotweave.planner.city.Neighbourhood;
import org.slotweave.planner.city.Sites;
import org.slotweave.planner.city.interference.CellFinder;

/**
 * The links that refinement tracks from one district's transmitters, strongest first.
 *
 * <p>A source is a cell on the downlink and a user on the uplink. Cells, users and receivers are numbered through the
 * district's own cells and then its halo: the cells of other districts that its links reach.
 *
 * @param halo ascending cell refs
 *
 * @param forbidden for each own user, the users of other cells that it may not share a slot with
 */
record TrackedLinks(int district, long[] halo, Fanout[] bySource, int[][] forbidden) implements Serializable {
    // Any interferer within 10 dB of a signal is tracked: many cells on one roof must still learn to take turns.
    private static final double STRONG_SIR = 10;
    // With loss rising as distance to the power 3.5 or so, the links beyond the nth add up to about n times the nth.
    private static final double TAIL_OVER_WEAKEST = 0.9;
    private static final int MOST_LINKS_PER_USER = 256;
    private static final int ALL_LINKS_UP_TO_CELLS = 100;

    /** Links of one user: the cell's ref and the power, for each. */
    private record Links(long user, long[] cells, double[] mw, double tailMw) implements Serializable {}

    private record Link(int source, int receiverCell, int place, double mw, double tailMw) {}

    /**
     * @param conflicts edges that refinement must keep, if there are any
     * @param searching the other districts get no links
     * @param audible the cells whose moves others may hear; no link from another is tracked
     */
    static Shards<TrackedLinks> of(
            City city,
            int linksPerUser,
            @Nullable Shards<Adjacency> conflicts,
            BitSet searching,
            Shards<BitSet> audible) {
        BitSet sending = city.where(audible.map(cells -> !cells.isEmpty()));
        Shards<List<Links>> found = city.neighbourhoods(city.withNear(sending))
                .exchange(
                        city.districts(),
                        (chosen, post) -> chosen.ifPresent(around -> find(around, linksPerUser, (district, links) -> {
                            if (sending.get(district)) {
                                post.send(district, links);
                            }
                        })));
        Shards<Adjacency> kept = conflicts != null
                ? conflicts
                : city.sites().map(sites -> new Adjacency(sites.district(), new long[0][]));
        return city.neighbourhoods(searching).zip(found, kept, audible, (chosen, links, edges, cells) -> chosen.map(
                        around -> build(around, links, edges, cells))
                .orElseGet(() -> new TrackedLinks(edges.shard(), new long[0], new Fanout[0], new int[0][])));
    }

    /** Each user's strongest interfering cells, sent to the district that transmits on those links. */
    private static void find(Neighbourhood around, int linksPerUser, Shards.Post<Links> post) {
        Direction direction = around.radio().direction();
        int least = around.cells().size() <= ALL_LINKS_UP_TO_CELLS ? ALL_LINKS_UP_TO_CELLS : linksPerUser;
        int most = Math.max(least, MOST_LINKS_PER_USER);
        CellFinder finder = new CellFinder(around, around::cellFactorMw);
        for (int user = 0; user < around.own().userCount(); user++) {
            double userMw = around.userFactorMw(user);
            double strongMw =
                    Math.max(around.signalMw(user) / STRONG_SIR, around.radio().noiseMw());
            long self = around.userRef(user);
            List<CellFinder.Found> found = finder.find(user, strongMw / userMw, least, most);
            double tailMw = found.size() < least
                    ? 0
                    : TAIL_OVER_WEAKEST * found.get(found.size() - 1).level() * userMw;
            found.stream()
                    .collect(Collectors.groupingBy(
                            link -> direction.sender(Ref.shard(around.cellRef(link.cell())), Ref.shard(self))))
                    .forEach((district, links) -> post.send(
                            district,
                            new Links(
                                    self,
                                    links.stream()
                                            .mapToLong(link -> around.cellRef(link.cell()))
                                            .toArray(),
                                    links.stream()
                                            .mapToDouble(link -> link.level() * userMw)
                                            .toArray(),
                                    tailMw)));
        }
    }

    private static TrackedLinks build(Neighbourhood around, List<Links> found, Adjacency conflicts, BitSet audible) {
        Direction direction = around.radio().direction();
        Sites own = around.own();
        List<Link> links = new ArrayList<>();
        for (Links ofUser : found) {
            int user = around.user(ofUser.user());
            for (int i = 0; i < ofUser.cells().length; i++) {
                int cell = around.cell(ofUser.cells()[i]);
                if (!audible.get(direction.sender(cell, around.cellOf(user)))) {
                    continue;
                }
                links.add(
                        direction.cellsSend()
                                ? new Link(
                                        cell,
                                        around.cellOf(user),
                                        user - around.firstUser(around.cellOf(user)),
                                        ofUser.mw()[i],
                                        ofUser.tailMw())
                                : new Link(user, cell, 0, ofUser.mw()[i], ofUser.tailMw()));
            }
        }
        links.sort((a, b) ->
                a.source() != b.source() ? Integer.compare(a.source(), b.source()) : Double.compare(b.mw(), a.mw()));

        BitSet reached = new BitSet();
        reached.set(0, own.cellCount());
        links.forEach(link -> reached.set(link.receiverCell()));
        Arrays.stream(conflicts.neighbours())
                .flatMapToLong(Arrays::stream)
                .forEach(ref -> reached.set(around.cellOf(around.user(ref))));
        int[] firstUser = new int[around.cells().size()];
        int[] number = new int[firstUser.length];
        for (int cell = 0, cells = 0, users = 0; cell >= 0; cell = reached.nextSetBit(cell + 1)) {
            number[cell] = cells++;
            firstUser[cell] = users;
            users += around.usersOf(cell);
        }

        Fanout[] bySource = new Fanout[direction.sender(own.cellCount(), own.userCount())];
        for (int source = 0, from = 0, to = 0; source < bySource.length; source++, from = to) {
            while (to < links.size() && links.get(to).source() == source) {
                to++;
            }
            List<Link> ofSource = links.subList(from, to);
            bySource[source] = new Fanout(
                    ofSource.stream()
                            .mapToInt(link -> direction.receiver(
                                    number[link.receiverCell()], firstUser[link.receiverCell()] + link.place()))
                            .toArray(),
                    ofSource.stream().mapToDouble(Link::mw).toArray(),
                    ofSource.stream().mapToDouble(Link::tailMw).average().orElse(0));
        }
        int[][] forbidden = new int[own.userCount()][0];
        for (int user = 0; user < conflicts.vertices(); user++) {
            int cell = own.cellOf()[user];
            forbidden[user] = Arrays.stream(conflicts.neighbours()[user])
                    .mapToInt(around::user)
                    .filter(other -> around.cellOf(other) != cell)
                    .map(other -> firstUser[around.cellOf(other)] + other - around.firstUser(around.cellOf(other)))
                    .toArray();
        }
        return new TrackedLinks(
                own.district(),
                reached.stream()
                        .skip(own.cellCount())
                        .mapToLong(around::cellRef)
                        .toArray(),
                bySource,
                forbidden);
    }

    /** Every link of one source, numbered as the neighbourhood is. */
    static Fanout everyLink(Neighbourhood around, int source) {
        Direction direction = around.radio().direction();
        int sender = direction.cellsSend() ? around.firstUser(source) : source;
        double[] mw = IntStream.range(
                        0,
                        direction.receiver(around.cells().size(), around.users().size()))
                .mapToDouble(receiver -> direction.cellsSend()
                        ? around.interferenceMw(sender, receiver)
                        : around.usersOf(receiver) == 0 ? 0 : around.interferenceMw(sender, around.firstUser(receiver)))
                .toArray();
        int[] receivers = IntStream.range(0, mw.length)
                .filter(receiver -> mw[receiver] > 0)
                .toArray();
        return new Fanout(
                receivers,
                Arrays.stream(receivers).mapToDouble(receiver -> mw[receiver]).toArray(),
                0);
    }
}
