package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kilotakt.solver.engine.RandomSource;

/** Changes to what machines make for stock. Each returns false if it comes to nothing; it must be undone all the same. */
final class OutputMoves {
    /** How much work a move may take out to make way for a changeover. */
    private static final int MOST_CLEARED = 48;

    private final DraftSchedule draft;
    private final RandomSource random;
    private final MachineDraft[] makers;
    private final MachineDraft[][] makersOf;

    OutputMoves(DraftSchedule draft, RandomSource random) {
        this.draft = draft;
        this.random = random;
        makers = Arrays.stream(draft.machineDrafts)
                .filter(machineDraft -> machineDraft.modeTable.makings.length > 0)
                .toArray(MachineDraft[]::new);
        makersOf = IntStream.range(0, draft.plan.products().size())
                .mapToObj(product -> Arrays.stream(makers)
                        .filter(machineDraft -> machineDraft.modeTable.makingsOf[product].length > 0)
                        .toArray(MachineDraft[]::new))
                .toArray(MachineDraft[][]::new);
    }

    boolean isPossible() {
        return makers.length > 0;
    }

    /** The first slot from this one on that differs in its work from the one before it, or the horizon's end. */
    static int edgeFrom(MachineDraft machineDraft, int from) {
        int slot = from;
        while (slot > 0
                && slot < machineDraft.slots
                && machineDraft.workAt(slot).product()
                        == machineDraft.workAt(slot - 1).product()
                && machineDraft.workAt(slot).kind()
                        == machineDraft.workAt(slot - 1).kind()) {
            slot++;
        }
        return slot;
    }

    /** A run gets longer or shorter. */
    boolean resize(int slot) {
        MachineDraft machineDraft = random.among(makers);
        int edge = edgeFrom(machineDraft, slot);
        boolean forward = random.chance(0.5);
        Mode mode = machineDraft.workAt(forward ? edge - 1 : edge);
        int length = random.few() * mode.length();
        return assign(machineDraft, forward ? edge : edge - length, length, mode);
    }

    /** Some slots rest, or make what the machine is set up for, or anything else. */
    boolean overwrite(int slot) {
        MachineDraft machineDraft = random.among(makers);
        Mode mode = random.chance(0.3)
                ? machineDraft.workAt(-1)
                : anyMode(machineDraft, random.chance(0.7) ? productNear(machineDraft, slot) : -1);
        int length = random.chance(0.7) ? random.few() : random.spread(machineDraft.slots);
        return assign(machineDraft, slot, roundedUp(length, mode), mode);
    }

    /** A product whose stock breaks a rule is made somewhere. */
    boolean supply(int slot) {
        int product = random.below(makersOf.length);
        for (int tried = 0; tried < makersOf.length && draft.scheduleCosts.stockBreach(product) == 0; tried++) {
            product = (product + 1) % makersOf.length;
        }
        double missing = draft.scheduleCosts.stockBreach(product);
        if (missing == 0 || makersOf[product].length == 0) {
            return resize(slot);
        }
        MachineDraft machineDraft = random.among(makersOf[product]);
        Mode mode = anyMode(machineDraft, product);
        return add(
                machineDraft,
                slot,
                roundedUp(1 + random.below((int) Math.min(machineDraft.slots, missing + 1)), mode),
                mode);
    }

    /** Output moves to another time or machine; now and then a whole campaign, which saves its changeover. */
    boolean transfer(int slot) {
        MachineDraft machineDraft = random.among(makers);
        int from = machineDraft.workFrom(
                random.chance(0.8) ? edgeFrom(machineDraft, slot) - (random.chance(0.5) || slot == 0 ? 0 : 1) : slot);
        Mode mode = machineDraft.workAt(from);
        if (mode.kind() != Mode.Kind.MAKING) {
            return false;
        }
        int direction = machineDraft.workAt(from + 1).product() == mode.product() ? 1 : -1;
        int wanted = random.chance(0.8) ? random.few() : random.spread(machineDraft.slots);
        int taken = 0;
        for (;
                taken < wanted && isMaking(machineDraft, from + direction * taken * mode.length(), mode.product());
                taken++) {
            draft.clear(machineDraft, from + direction * taken * mode.length());
        }
        boolean dissolves = random.chance(0.05);
        for (int at = dissolves ? endOfCampaign(machineDraft, from, mode.product(), -1) + 1 : from;
                dissolves
                        && (machineDraft.work(at) == MachineDraft.REST && at < machineDraft.slots
                                || isMaking(machineDraft, at, mode.product()));
                at++) {
            taken += machineDraft.work(at) == MachineDraft.REST ? 0 : 1;
            draft.clear(machineDraft, at);
        }
        MachineDraft other = !dissolves && random.chance(0.7) ? machineDraft : random.among(makersOf[mode.product()]);
        Mode like = other.modeTable.modes[other.modeTable.making(mode.product(), mode.level())];
        return add(
                other,
                random.chance(0.5)
                        ? random.below(machineDraft.slots)
                        : Math.floorMod(from + random.side() * random.spread(machineDraft.slots), machineDraft.slots),
                taken * like.length(),
                like);
    }

    /** One slot gets another speed, and often a second one makes up for it. */
    boolean changeSpeed(int slot) {
        MachineDraft machineDraft = random.among(makers);
        int at = machineDraft.workFrom(slot);
        Mode mode = machineDraft.workAt(at);
        if (mode.kind() != Mode.Kind.MAKING || machineDraft.modeTable.makingsOf[mode.product()].length == 1) {
            return transfer(slot);
        }
        Mode next = anyMode(machineDraft, mode.product());
        draft.clear(machineDraft, at);
        MachineDraft other = random.among(makersOf[mode.product()]);
        int there = other.workFrom(random.below(other.slots));
        if (random.chance(0.8) && mode.length() == 1 && isMaking(other, there, mode.product())) {
            Mode made = other.modeTable
                    .modes[
                    other.modeTable.making(mode.product(), other.workAt(there).level() + mode.level() - next.level())];
            if (!assign(other, there, made.length(), made)) {
                return false;
            }
        }
        return assign(
                machineDraft,
                at - mode.phase() + (random.chance(0.5) ? 0 : mode.length() - next.length()),
                next.length(),
                next);
    }

    /** All or the rest of a campaign makes another product; often another machine takes the first one over in return. */
    boolean reassign(int slot) {
        MachineDraft machineDraft = random.among(makers);
        int product = productNear(machineDraft, slot);
        int next = anyMode(machineDraft, -1).product();
        if (product < 0 || next == product || !turn(machineDraft, slot, product, next)) {
            return false;
        }
        MachineDraft other = random.among(makersOf[product]);
        int there = random.chance(0.5) ? slot : random.below(machineDraft.slots);
        int replaced = productNear(other, there);
        return random.chance(0.5) || replaced < 0 || replaced == product || turn(other, there, replaced, product);
    }

    /** A campaign grows into its neighbour, which makes up for that in the pauses that it has. */
    boolean extendCampaign(int slot) {
        MachineDraft machineDraft = random.among(makers);
        int direction = random.side();
        int product = productNear(machineDraft, slot);
        int other = endOfCampaign(machineDraft, slot, product, direction);
        Mode pushed = machineDraft.workAt(other);
        if (product < 0 || pushed.kind() != Mode.Kind.MAKING || pushed.length() > 1) {
            return resize(slot);
        }
        int far = endOfCampaign(machineDraft, other, pushed.product(), direction);
        int missing = workBetween(machineDraft, other, far, pushed.product());
        int edge = direction > 0 ? machineDraft.workBefore(other) : machineDraft.workFrom(other + 1);
        int length = random.spread(MOST_CLEARED / 2);
        if (!assign(machineDraft, direction > 0 ? edge + 1 : edge - length, length, machineDraft.workAt(edge), 1)) {
            return false;
        }
        missing -= workBetween(machineDraft, other, far, pushed.product());
        boolean inside = false;
        for (int at = other; at != far && missing > 0; at += direction) {
            inside |= isMaking(machineDraft, at, pushed.product());
            if (inside && machineDraft.work(at) == MachineDraft.REST && machineDraft.accepts(at, pushed.index())) {
                machineDraft.put(at, pushed.index());
                missing--;
            }
        }
        return true;
    }

    private static int workBetween(MachineDraft machineDraft, int one, int other, int product) {
        int count = 0;
        for (int slot = Math.min(one, other); slot <= Math.max(one, other); slot++) {
            count += isMaking(machineDraft, slot, product) ? 1 : 0;
        }
        return count;
    }

    /**
     * Takes out work on one side of a slot boundary until the machine has time to change over there.
     *
     * @param side −1 for the work before the seam, 1 for that after it
     */
    boolean makeWay(MachineDraft machineDraft, int seam, int side) {
        int left = machineDraft.workBefore(seam);
        int right = machineDraft.workFrom(seam);
        for (int cleared = 0;
                !machineDraft.connects(left, machineDraft.workAt(left), right, machineDraft.workAt(right));
                cleared++) {
            int victim = side < 0 && left >= 0 || right == machineDraft.slots ? left : right;
            if (cleared == MOST_CLEARED || machineDraft.workAt(victim).kind() != Mode.Kind.MAKING) {
                return false;
            }
            draft.clear(machineDraft, victim);
            left = machineDraft.workBefore(left + 1);
            right = machineDraft.workFrom(right);
        }
        return true;
    }

    private boolean turn(MachineDraft machineDraft, int slot, int product, int next) {
        boolean both = random.chance(0.5);
        int direction = random.side();
        int from = both || direction < 0 ? endOfCampaign(machineDraft, slot, product, -1) + 1 : slot;
        int to = both || direction > 0 ? endOfCampaign(machineDraft, slot, product, 1) : slot + 1;
        for (int at = from; at < to; at++) {
            Mode mode = machineDraft.workAt(at);
            Mode like = machineDraft.modeTable.modes[machineDraft.modeTable.making(next, mode.level())];
            if (isMaking(machineDraft, at, product)) {
                if (like.length() != mode.length() || !machineDraft.accepts(at, like.index())) {
                    return false;
                }
                machineDraft.put(at, like.index() + mode.phase());
            }
        }
        return from < to && makeWay(machineDraft, from, random.side()) && makeWay(machineDraft, to, random.side());
    }

    private static int endOfCampaign(MachineDraft machineDraft, int from, int product, int direction) {
        int slot = from;
        while (slot >= 0
                && slot < machineDraft.slots
                && (machineDraft.work(slot) == MachineDraft.REST || isMaking(machineDraft, slot, product))) {
            slot += direction;
        }
        return slot;
    }

    /** Adds output, mostly beside a run of the same product, and else where the machine rests. */
    private boolean add(MachineDraft machineDraft, int slot, int length, Mode mode) {
        if (random.chance(0.7)) {
            for (int edge = edgeFrom(machineDraft, slot);
                    edge <= machineDraft.slots;
                    edge = edge == machineDraft.slots ? edge + 1 : edgeFrom(machineDraft, edge + 1)) {
                boolean after = isMaking(machineDraft, edge - 1, mode.product());
                if (after ? edge < machineDraft.slots : isMaking(machineDraft, edge, mode.product()) && edge > 0) {
                    return assign(machineDraft, after ? edge : edge - length, length, mode);
                }
            }
        }
        int from = slot;
        while (from < machineDraft.slots && machineDraft.work(from) != MachineDraft.REST) {
            from++;
        }
        return assign(machineDraft, from == machineDraft.slots ? slot : from, length, mode);
    }

    private boolean assign(MachineDraft machineDraft, int start, int length, Mode mode) {
        return assign(machineDraft, start, length, mode, random.chance(0.8) ? 1 : -1);
    }

    /** @param side 1 if its neighbours make way for it, −1 if it shrinks to fit */
    private boolean assign(MachineDraft machineDraft, int start, int length, Mode mode, int side) {
        if (mode.kind() == Mode.Kind.OPERATING) {
            return false;
        }
        int from = Math.max(0, start);
        int to = Math.min(machineDraft.slots, start + length);
        to -= Math.max(0, to - from) % mode.length();
        for (int slot = from; slot < to; slot++) {
            if (machineDraft.workAt(slot).kind() == Mode.Kind.OPERATING) {
                return false;
            }
            int wanted = mode.works() && machineDraft.accepts(slot, mode.index())
                    ? mode.index() - mode.phase() + (slot - from) % mode.length()
                    : MachineDraft.REST;
            if (machineDraft.work(slot) != wanted) {
                if (machineDraft.workAt(slot).length() > 1) {
                    draft.clear(machineDraft, slot);
                }
                machineDraft.put(slot, wanted);
            }
        }
        return from < to && makeWay(machineDraft, from, -side) && makeWay(machineDraft, to, side);
    }

    private static int roundedUp(int length, Mode mode) {
        return (length + mode.length() - 1) / mode.length() * mode.length();
    }

    private static boolean isMaking(MachineDraft machineDraft, int slot, int product) {
        return machineDraft.workAt(slot).kind() == Mode.Kind.MAKING
                && machineDraft.workAt(slot).product() == product;
    }

    private int productNear(MachineDraft machineDraft, int slot) {
        int before = machineDraft.workAt(machineDraft.workBefore(slot + 1)).product();
        int after = machineDraft.workAt(machineDraft.workFrom(slot)).product();
        return before < 0 || after >= 0 && random.chance(0.5) ? after : before;
    }

    /** For the product if the machine makes it for stock, else for any. */
    private Mode anyMode(MachineDraft machineDraft, int product) {
        ModeTable modeTable = machineDraft.modeTable;
        return modeTable
                .modes[
                random.among(
                        product >= 0 && modeTable.makingsOf[product].length > 0
                                ? modeTable.makingsOf[product]
                                : modeTable.makings)];
    }
}
