package org.kilotakt.language.ide;

import java.util.List;
import org.kilotakt.model.Location;

/**
 * The states of a machine or type.
 *
 * @param states in the order in which the machine can first reach them; those that it cannot come last
 */
public record StateGraph(String title, List<State> states, List<Arrow> transitions) {
    /** @param facts its power and duration, as the plan writes them */
    public record State(
            String name,
            List<String> facts,
            boolean produces,
            boolean initial,
            boolean last,
            boolean reachable,
            Location location) {}

    /** Between two positions in the list of states. */
    public record Arrow(int from, int to) {}
}
