package org.kilotakt.model;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads and copies records by their components, so that a new component needs no code wherever its record is copied. */
public final class Records {
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return new Shape(type);
        }
    };
    private static final Map<Class<?>, String> ACCESSOR_NAMES = new ConcurrentHashMap<>();
    private static final Map<List<Type>, Boolean> MAY_HOLD = new ConcurrentHashMap<>();

    private Records() {}

    /** A record's components, in their order. */
    public static final class Shape {
        private final List<RecordComponent> components;
        private final Constructor<?> constructor;

        private Shape(Class<?> type) {
            components = List.of(type.getRecordComponents());
            constructor = reflect(() -> type.getDeclaredConstructor(
                    components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new)));
            constructor.setAccessible(true);
            components.forEach(component -> component.getAccessor().setAccessible(true));
        }

        public List<RecordComponent> components() {
            return components;
        }

        public @Nullable Object[] valuesIn(Record record) {
            @Nullable Object[] values = new Object[components.size()];
            Arrays.setAll(
                    values,
                    index -> reflect(() -> components.get(index).getAccessor().invoke(record)));
            return values;
        }

        private Object create(@Nullable Object[] values) {
            return reflect(() -> constructor.newInstance(values));
        }
    }

    public static Shape shapeOf(Class<?> recordType) {
        return SHAPES.get(recordType);
    }

    static String nameOf(Copyable.Component<?, ?> component) {
        return ACCESSOR_NAMES.computeIfAbsent(
                component.getClass(),
                type -> reflect(() -> {
                    Method description = type.getDeclaredMethod("writeReplace");
                    description.setAccessible(true);
                    return ((SerializedLambda) description.invoke(component)).getImplMethodName();
                }));
    }

    @SuppressWarnings("unchecked") // The copy has the class of the original.
    static <R extends Record> R with(R record, String name, @Nullable Object value) {
        Shape shape = shapeOf(record.getClass());
        @Nullable Object[] values = shape.valuesIn(record);
        for (int index = 0; index < values.length; index++) {
            if (shape.components.get(index).getName().equals(name)) {
                values[index] = value;
                return (R) shape.create(values);
            }
        }
        throw new IllegalArgumentException(
                name + " is no component of " + record.getClass().getSimpleName());
    }

    /** The record with all its profiles and windows, at any depth, cut to these slots. */
    public static <R extends Record> R within(R record, Span span) {
        return replace(
                replace(record, Profile.class, profile -> profile.within(span)),
                Window.class,
                window -> window.within(span));
    }

    /** All values of a type in a record, at any depth. One that is shared is listed once. */
    public static <T> List<T> find(Record record, Class<T> type) {
        List<T> found = new ArrayList<>();
        replace(record, type, value -> {
            found.add(value);
            return value;
        });
        return found;
    }

    /** The record with each value of a type replaced, at any depth. What was shared stays shared. */
    @SuppressWarnings("unchecked") // The copy has the class of the original.
    public static <R extends Record, T> R replace(R record, Class<T> type, Replacement<T> replacement) {
        return (R) requireNonNull(new Walk<>(type, replacement, new IdentityHashMap<>()).visit(record));
    }

    public interface Replacement<T> {
        /** May return null for a component that may be null. */
        @Nullable
        T of(T value);
    }

    private record Walk<T>(Class<T> type, Replacement<T> replacement, Map<Object, @Nullable Object> done) {
        @Nullable
        Object visit(@Nullable Object value) {
            if (value != null && !done.containsKey(value)) {
                done.put(value, copyOf(value));
            }
            return done.get(value);
        }

        private @Nullable Object copyOf(Object value) {
            if (type.isInstance(value)) {
                return replacement.of(type.cast(value));
            } else if (value instanceof List<?> list) {
                return list.stream().map(this::visit).toList();
            } else if (value instanceof Map<?, ?> map) {
                Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
                map.forEach((key, each) ->
                        copy.put(key instanceof DerivedMeasure ? requireNonNull(visit(key)) : key, visit(each)));
                return copy;
            } else if (!(value instanceof Record) || value instanceof Measure && !(value instanceof DerivedMeasure)) {
                return value;
            }
            Shape shape = shapeOf(value.getClass());
            @Nullable Object[] values = shape.valuesIn((Record) value);
            Arrays.setAll(
                    values,
                    index -> mayHold(shape.components.get(index).getGenericType(), type)
                            ? visit(values[index])
                            : values[index]);
            return shape.create(values);
        }
    }

    /** Decided from the declared types, so that a long list of something else is never read. */
    private static boolean mayHold(Type declared, Class<?> wanted) {
        return MAY_HOLD.computeIfAbsent(
                List.of(declared, wanted), key -> typesIn(declared).contains(wanted));
    }

    /** All classes that a value of this type may hold, at any depth, with its own. */
    public static Set<Class<?>> typesIn(Type root) {
        Set<Class<?>> found = new LinkedHashSet<>();
        Deque<Type> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            Type next = open.pop();
            if (next instanceof ParameterizedType generic) {
                open.addAll(List.of(generic.getActualTypeArguments()));
            } else if (next instanceof Class<?> type && found.add(type)) {
                if (type.isRecord()) {
                    shapeOf(type).components.forEach(component -> open.add(component.getGenericType()));
                } else if (type.isSealed()) {
                    open.addAll(List.of(type.getPermittedSubclasses()));
                }
            }
        }
        return found;
    }

    private interface Reflection<T> {
        T get() throws ReflectiveOperationException;
    }

    /** What a record's constructor throws is passed on as it is. */
    private static <T> T reflect(Reflection<T> call) {
        try {
            return call.get();
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        }
    }
}
