package org.kilotakt.model.result;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;

/**
 * A schedule that repeats.
 *
 * @param shipments the parts in which a lot goes from the first lane to the second; 0 for a cycle
 * @param lanes the phases of each follow each other without a gap for {@code hours}, though not always from 0
 */
public record Round(double hours, int shipments, List<Lane> lanes) implements Serializable {
    public Round {
        lanes = List.copyOf(lanes);
    }

    public record Lane(String machine, List<Phase> phases) implements Serializable {
        public Lane {
            phases = List.copyOf(phases);
        }

        public List<Phase> runs() {
            return phases.stream()
                    .filter(phase -> phase.state() == State.MAKING)
                    .toList();
        }
    }

    /** @param item empty unless one is set up or made */
    public record Phase(State state, String item, double from, double to, double rate) implements Serializable {
        public Phase {
            requireNonNull(state);
            requireNonNull(item);
        }

        public double hours() {
            return to - from;
        }

        public double amount() {
            return rate * hours();
        }
    }

    public enum State {
        SETUP,
        MAKING,
        IDLE,
        OFF,
        RESTART
    }
}
