package org.kilotakt.model;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Immutable lists that are put together from others. */
public final class Joined {
    private Joined() {}

    public static <T> List<T> lists(Collection<? extends T> first, Collection<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }

    public static <T> List<T> append(Collection<? extends T> list, T last) {
        return lists(list, List.of(last));
    }

    public static <T> List<T> prepend(T first, Collection<? extends T> list) {
        return lists(List.of(first), list);
    }
}
