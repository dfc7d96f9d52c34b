package org.kilotakt.exchange.result;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.RoundReview;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.Violation;

/** What an audit finds, with the keys of a result file's run. */
public final class ReviewJson {
    private ReviewJson() {}

    public static String text(Review review) {
        return text(
                review.violations(),
                review.assumptions(),
                RunJson.write(
                        new Run("", Status.FEASIBLE, List.of(), review.solution()),
                        review.solution().backdrop(),
                        new HashMap<>()));
    }

    public static String text(RoundReview review) {
        return text(review.violations(), List.of(), RunJson.write(review.answer()));
    }

    private static String text(List<Violation> violations, List<String> assumptions, JsonObject run) {
        JsonObject json = new JsonObject();
        json.addProperty("format", ResultJson.FORMAT);
        json.addProperty("valid", violations.isEmpty());
        json.add("violations", Json.GSON.toJsonTree(violations));
        json.add("assumptions", Json.GSON.toJsonTree(assumptions));
        Stream.of("objectives", "measures", "unknown", "known_parts", "bill", "products", "jobs")
                .filter(run::has)
                .forEach(key -> json.add(key, run.get(key)));
        return Json.text(Seal.put(json));
    }
}
