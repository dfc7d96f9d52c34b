package org.kilotakt.model.result;

import java.util.List;

/** A given round, checked and priced under a plan. */
public record RoundReview(String title, Answer answer, List<Violation> violations) {}
