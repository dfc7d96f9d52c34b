package org.kilotakt.solver.engine;

/** A solver gave up, or contradicted itself. */
public final class EngineException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public EngineException(String message) {
        super(message);
    }
}
