package org.kilotakt.language.lowering;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.LetOverride;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Removable;
import org.kilotakt.language.plan.Variant;
import org.kilotakt.language.plan.Without;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.Groups;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.language.values.Lets;

/** The declarations that a variant leaves, and the values that it and the user set. */
public record VariantSelection(
        Sources sources,
        Set<Removable> removed,
        List<LetOverride> overrides,
        Duration shift,
        @Nullable Duration grid) {
    public static VariantSelection of(Sources sources, List<Variant> variants) {
        return of(sources, variants, Duration.ZERO);
    }

    /** @param variants applied in order */
    public static VariantSelection of(Sources sources, List<Variant> variants, Duration shift) {
        Set<Removable> removed = new HashSet<>();
        List<LetOverride> overrides = new ArrayList<>();
        for (Variant variant : variants) {
            Clauses.all(variant.getChanges(), Without.class).forEach(without -> removed.addAll(without.getTargets()));
            overrides.addAll(Clauses.all(variant.getChanges(), LetOverride.class));
        }
        return new VariantSelection(sources, removed, overrides, shift, null);
    }

    /** With slots that divide this time. */
    public VariantSelection onGrid(@Nullable Duration other) {
        return new VariantSelection(sources, removed, overrides, shift, other);
    }

    public Lets lets() {
        return new Lets(overrides);
    }

    public <T extends Declaration> List<T> all(Class<T> kind) {
        return sources.all(kind).stream().filter(this::keeps).toList();
    }

    <T extends Declaration> Optional<T> first(Class<T> kind) {
        return all(kind).stream().findFirst();
    }

    boolean keeps(EObject declaration) {
        return !(declaration instanceof Removable removable && removed.contains(removable)
                || declaration instanceof MachineDecl machine
                        && Groups.of(machine).filter(removed::contains).isPresent()
                || declaration instanceof ProductDecl product
                        && Families.of(product).filter(removed::contains).isPresent());
    }
}
