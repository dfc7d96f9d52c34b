package org.kilotakt.solver.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Changes to what machines make for stock. Each returns false if it comes to nothing; it must be undone all the same. */
final class OutputMoves {
    /** How much work a move may take out to make way for a changeover. */
    private static final int MOST_CLEARED = 48;

    private final Draft draft;
    private final Dice dice;
    private final Track[] makers;
    private final Track[][] makersOf;

    OutputMoves(Draft draft, Dice dice) {
        this.draft = draft;
        this.dice = dice;
        makers = Arrays.stream(draft.tracks)
                .filter(track -> track.repertoire.makings.length > 0)
                .toArray(Track[]::new);
        makersOf = IntStream.range(0, draft.plan.products().size())
                .mapToObj(product -> Arrays.stream(makers)
                        .filter(track -> track.repertoire.makingsOf[product].length > 0)
                        .toArray(Track[]::new))
                .toArray(Track[][]::new);
    }

    boolean isPossible() {
        return makers.length > 0;
    }

    /** The first slot from this one on that differs in its work from the one before it, or the horizon's end. */
    static int edgeFrom(Track track, int from) {
        int slot = from;
        while (slot > 0
                && slot < track.slots
                && track.workAt(slot).product() == track.workAt(slot - 1).product()
                && track.workAt(slot).kind() == track.workAt(slot - 1).kind()) {
            slot++;
        }
        return slot;
    }

    /** A run gets longer or shorter. */
    boolean nudge(int slot) {
        Track track = dice.among(makers);
        int edge = edgeFrom(track, slot);
        boolean forward = dice.chance(0.5);
        Mode mode = track.workAt(forward ? edge - 1 : edge);
        int length = dice.few() * mode.length();
        return paint(track, forward ? edge : edge - length, length, mode);
    }

    /** Some slots rest, or make what the machine is set up for, or anything else. */
    boolean repaint(int slot) {
        Track track = dice.among(makers);
        Mode mode =
                dice.chance(0.3) ? track.workAt(-1) : anyMode(track, dice.chance(0.7) ? productNear(track, slot) : -1);
        int length = dice.chance(0.7) ? dice.few() : dice.spread(track.slots);
        return paint(track, slot, roundedUp(length, mode), mode);
    }

    /** A product whose stock breaks a rule is made somewhere. */
    boolean supply(int slot) {
        int product = dice.below(makersOf.length);
        for (int tried = 0; tried < makersOf.length && draft.books.stockBreach(product) == 0; tried++) {
            product = (product + 1) % makersOf.length;
        }
        double missing = draft.books.stockBreach(product);
        if (missing == 0 || makersOf[product].length == 0) {
            return nudge(slot);
        }
        Track track = dice.among(makersOf[product]);
        Mode mode = anyMode(track, product);
        return add(track, slot, roundedUp(1 + dice.below((int) Math.min(track.slots, missing + 1)), mode), mode);
    }

    /** Output moves to another time or machine; now and then a whole campaign, which saves its changeover. */
    boolean transfer(int slot) {
        Track track = dice.among(makers);
        int from = track.workFrom(
                dice.chance(0.8) ? edgeFrom(track, slot) - (dice.chance(0.5) || slot == 0 ? 0 : 1) : slot);
        Mode mode = track.workAt(from);
        if (mode.kind() != Mode.Kind.MAKING) {
            return false;
        }
        int direction = track.workAt(from + 1).product() == mode.product() ? 1 : -1;
        int wanted = dice.chance(0.8) ? dice.few() : dice.spread(track.slots);
        int taken = 0;
        for (; taken < wanted && isMaking(track, from + direction * taken * mode.length(), mode.product()); taken++) {
            draft.clear(track, from + direction * taken * mode.length());
        }
        boolean dissolves = dice.chance(0.05);
        for (int at = dissolves ? endOfCampaign(track, from, mode.product(), -1) + 1 : from;
                dissolves && (track.work(at) == Track.REST && at < track.slots || isMaking(track, at, mode.product()));
                at++) {
            taken += track.work(at) == Track.REST ? 0 : 1;
            draft.clear(track, at);
        }
        Track other = !dissolves && dice.chance(0.7) ? track : dice.among(makersOf[mode.product()]);
        Mode like = other.repertoire.modes[other.repertoire.making(mode.product(), mode.level())];
        return add(
                other,
                dice.chance(0.5)
                        ? dice.below(track.slots)
                        : Math.floorMod(from + dice.side() * dice.spread(track.slots), track.slots),
                taken * like.length(),
                like);
    }

    /** One slot gets another speed, and often a second one makes up for it. */
    boolean changeSpeed(int slot) {
        Track track = dice.among(makers);
        int at = track.workFrom(slot);
        Mode mode = track.workAt(at);
        if (mode.kind() != Mode.Kind.MAKING || track.repertoire.makingsOf[mode.product()].length == 1) {
            return transfer(slot);
        }
        Mode next = anyMode(track, mode.product());
        draft.clear(track, at);
        Track other = dice.among(makersOf[mode.product()]);
        int there = other.workFrom(dice.below(other.slots));
        if (dice.chance(0.8) && mode.length() == 1 && isMaking(other, there, mode.product())) {
            Mode made = other.repertoire
                    .modes[
                    other.repertoire.making(mode.product(), other.workAt(there).level() + mode.level() - next.level())];
            if (!paint(other, there, made.length(), made)) {
                return false;
            }
        }
        return paint(
                track, at - mode.phase() + (dice.chance(0.5) ? 0 : mode.length() - next.length()), next.length(), next);
    }

    /** All or the rest of a campaign makes another product; often another machine takes the first one over in return. */
    boolean reassign(int slot) {
        Track track = dice.among(makers);
        int product = productNear(track, slot);
        int next = anyMode(track, -1).product();
        if (product < 0 || next == product || !turn(track, slot, product, next)) {
            return false;
        }
        Track other = dice.among(makersOf[product]);
        int there = dice.chance(0.5) ? slot : dice.below(track.slots);
        int replaced = productNear(other, there);
        return dice.chance(0.5) || replaced < 0 || replaced == product || turn(other, there, replaced, product);
    }

    /** A campaign grows into its neighbour, which makes up for that in the pauses that it has. */
    boolean encroach(int slot) {
        Track track = dice.among(makers);
        int direction = dice.side();
        int product = productNear(track, slot);
        int other = endOfCampaign(track, slot, product, direction);
        Mode pushed = track.workAt(other);
        if (product < 0 || pushed.kind() != Mode.Kind.MAKING || pushed.length() > 1) {
            return nudge(slot);
        }
        int far = endOfCampaign(track, other, pushed.product(), direction);
        int missing = workBetween(track, other, far, pushed.product());
        int edge = direction > 0 ? track.workBefore(other) : track.workFrom(other + 1);
        int length = dice.spread(MOST_CLEARED / 2);
        if (!paint(track, direction > 0 ? edge + 1 : edge - length, length, track.workAt(edge), 1)) {
            return false;
        }
        missing -= workBetween(track, other, far, pushed.product());
        boolean inside = false;
        for (int at = other; at != far && missing > 0; at += direction) {
            inside |= isMaking(track, at, pushed.product());
            if (inside && track.work(at) == Track.REST && track.accepts(at, pushed.index())) {
                track.put(at, pushed.index());
                missing--;
            }
        }
        return true;
    }

    private static int workBetween(Track track, int one, int other, int product) {
        int count = 0;
        for (int slot = Math.min(one, other); slot <= Math.max(one, other); slot++) {
            count += isMaking(track, slot, product) ? 1 : 0;
        }
        return count;
    }

    /**
     * Takes out work on one side of a seam until the machine can get across.
     *
     * @param side −1 for the work before the seam, 1 for that after it
     */
    boolean makeWay(Track track, int seam, int side) {
        int left = track.workBefore(seam);
        int right = track.workFrom(seam);
        for (int cleared = 0; !track.connects(left, track.workAt(left), right, track.workAt(right)); cleared++) {
            int victim = side < 0 && left >= 0 || right == track.slots ? left : right;
            if (cleared == MOST_CLEARED || track.workAt(victim).kind() != Mode.Kind.MAKING) {
                return false;
            }
            draft.clear(track, victim);
            left = track.workBefore(left + 1);
            right = track.workFrom(right);
        }
        return true;
    }

    private boolean turn(Track track, int slot, int product, int next) {
        boolean both = dice.chance(0.5);
        int direction = dice.side();
        int from = both || direction < 0 ? endOfCampaign(track, slot, product, -1) + 1 : slot;
        int to = both || direction > 0 ? endOfCampaign(track, slot, product, 1) : slot + 1;
        for (int at = from; at < to; at++) {
            Mode mode = track.workAt(at);
            Mode like = track.repertoire.modes[track.repertoire.making(next, mode.level())];
            if (isMaking(track, at, product)) {
                if (like.length() != mode.length() || !track.accepts(at, like.index())) {
                    return false;
                }
                track.put(at, like.index() + mode.phase());
            }
        }
        return from < to && makeWay(track, from, dice.side()) && makeWay(track, to, dice.side());
    }

    private static int endOfCampaign(Track track, int from, int product, int direction) {
        int slot = from;
        while (slot >= 0 && slot < track.slots && (track.work(slot) == Track.REST || isMaking(track, slot, product))) {
            slot += direction;
        }
        return slot;
    }

    /** Mostly beside a run of the same product, else where the machine rests. */
    private boolean add(Track track, int slot, int length, Mode mode) {
        if (dice.chance(0.7)) {
            for (int edge = edgeFrom(track, slot);
                    edge <= track.slots;
                    edge = edge == track.slots ? edge + 1 : edgeFrom(track, edge + 1)) {
                boolean after = isMaking(track, edge - 1, mode.product());
                if (after ? edge < track.slots : isMaking(track, edge, mode.product()) && edge > 0) {
                    return paint(track, after ? edge : edge - length, length, mode);
                }
            }
        }
        int from = slot;
        while (from < track.slots && track.work(from) != Track.REST) {
            from++;
        }
        return paint(track, from == track.slots ? slot : from, length, mode);
    }

    private boolean paint(Track track, int start, int length, Mode mode) {
        return paint(track, start, length, mode, dice.chance(0.8) ? 1 : -1);
    }

    /** @param side 1 if its neighbours make way for it, −1 if it shrinks to fit */
    private boolean paint(Track track, int start, int length, Mode mode, int side) {
        if (mode.kind() == Mode.Kind.OPERATING) {
            return false;
        }
        int from = Math.max(0, start);
        int to = Math.min(track.slots, start + length);
        to -= Math.max(0, to - from) % mode.length();
        for (int slot = from; slot < to; slot++) {
            if (track.workAt(slot).kind() == Mode.Kind.OPERATING) {
                return false;
            }
            int wanted = mode.works() && track.accepts(slot, mode.index())
                    ? mode.index() - mode.phase() + (slot - from) % mode.length()
                    : Track.REST;
            if (track.work(slot) != wanted) {
                if (track.workAt(slot).length() > 1) {
                    draft.clear(track, slot);
                }
                track.put(slot, wanted);
            }
        }
        return from < to && makeWay(track, from, -side) && makeWay(track, to, side);
    }

    private static int roundedUp(int length, Mode mode) {
        return (length + mode.length() - 1) / mode.length() * mode.length();
    }

    private static boolean isMaking(Track track, int slot, int product) {
        return track.workAt(slot).kind() == Mode.Kind.MAKING
                && track.workAt(slot).product() == product;
    }

    private int productNear(Track track, int slot) {
        int before = track.workAt(track.workBefore(slot + 1)).product();
        int after = track.workAt(track.workFrom(slot)).product();
        return before < 0 || after >= 0 && dice.chance(0.5) ? after : before;
    }

    /** For the product if the machine makes it for stock, else for any. */
    private Mode anyMode(Track track, int product) {
        Repertoire repertoire = track.repertoire;
        return repertoire
                .modes[
                dice.among(
                        product >= 0 && repertoire.makingsOf[product].length > 0
                                ? repertoire.makingsOf[product]
                                : repertoire.makings)];
    }
}
