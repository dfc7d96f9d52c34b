package org.kilotakt.solver.engine;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Shares one thread's time between methods that take turns. Those that have lately gained get more. */
public final class TimeShares<T> {
    /** What is left of a method's credit after a second without a gain. */
    private static final double FADING = 0.7;

    private final Map<T, Account> accounts = new LinkedHashMap<>();

    /**
     * @param credit its share of the time at first, which fades to {@code leastCredit}
     * @param delay the seconds that the others have before its first turn
     */
    public record Share(double credit, double leastCredit, double delay) {}

    /** @param served the time that it has had, divided by its credit then */
    private record Account(Share share, double credit, double served) {}

    public void add(T method, Share share) {
        accounts.put(method, new Account(share, share.credit, share.delay));
    }

    public void remove(T method) {
        accounts.remove(method);
    }

    /** The one whose turn it is comes first. */
    public List<T> inTurn() {
        return accounts.entrySet().stream()
                .sorted(Comparator.comparingDouble(each -> each.getValue().served))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** @param earned its new credit if the turn has gained something, else 0 */
    public void note(T method, double seconds, double earned) {
        Account own = requireNonNull(accounts.get(method));
        // A method that could not run gets no extra time for that later.
        accounts.replaceAll(
                (other, account) -> new Account(account.share, account.credit, Math.max(account.served, own.served)));
        double credit = earned > 0 ? earned : Math.max(own.share.leastCredit, own.credit * Math.pow(FADING, seconds));
        accounts.put(method, new Account(own.share, credit, own.served + seconds / own.credit));
    }
}
