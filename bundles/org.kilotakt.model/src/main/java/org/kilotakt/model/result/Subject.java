package org.kilotakt.model.result;

import java.io.Serializable;

/**
 * Something that a chart or a table shows, and that the planner can go to.
 *
 * @param part a machine's state or a job's operation, by its number from 1; empty for the whole
 */
public record Subject(Kind kind, String name, String part) implements Serializable {
    public enum Kind {
        MACHINE,
        JOB,
        PRODUCT,
        ASSET,
        OBJECTIVE,
        RUN,
        RESOURCE,
        GROUP
    }

    public Subject(Kind kind, String name) {
        this(kind, name, "");
    }
}
