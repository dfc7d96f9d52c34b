package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** What messages and viewers need of the text: the places of clauses whose records keep none, the missing prices and factors, and the groups. */
public record Places(Map<Key, Location> clauses, List<Omission> omissions, Map<String, List<String>> groups)
        implements Serializable {
    public static final Places NONE = new Places(Map.of());

    public enum Clause {
        RELEASE,
        DEADLINE,
        STOCK_FLOOR,
        CLOSING_STOCK,
        OFFTAKE,
        TOOLS,
        CAPACITY,
        FINAL,
        ATTENDED,
        PROGRESS,
        LASTS
    }

    public record Key(Location declaration, Clause clause) implements Serializable {}

    public Places(Map<Key, Location> clauses) {
        this(clauses, List.of(), Map.of());
    }

    public Places lacking(List<Omission> missing) {
        return new Places(clauses, missing, groups);
    }

    /** @param members the names of each group's machines; they change no rule */
    public Places grouped(Map<String, List<String>> members) {
        return new Places(clauses, omissions, members);
    }

    public boolean has(Location declaration, Clause clause) {
        return clauses.containsKey(new Key(declaration, clause));
    }

    /** The declaration's own place if it has no such clause. */
    public Location of(Location declaration, Clause clause) {
        return clauses.getOrDefault(new Key(declaration, clause), declaration);
    }
}
