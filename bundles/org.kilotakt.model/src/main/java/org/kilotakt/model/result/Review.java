package org.kilotakt.model.result;

import java.util.List;

/**
 * A given schedule, checked and priced under a plan.
 *
 * @param solution unlike any other, it may break rules
 * @param assumptions what its file does not say, and was filled in
 */
public record Review(Solution solution, List<String> assumptions) {
    public List<Violation> violations() {
        return solution.assessment().violations();
    }
}
