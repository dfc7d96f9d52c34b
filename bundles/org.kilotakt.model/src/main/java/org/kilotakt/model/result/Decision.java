package org.kilotakt.model.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;

/**
 * What a schedule decides besides the work of machines and the output of assets.
 *
 * @param name of the product, reserve, generator, size or asset
 * @param inCase counted from 0; always 0 for what is decided once for all cases
 */
public record Decision(Kind kind, String name, int inCase, String unit, Profile values) implements Copyable<Decision> {
    public enum Kind {
        /** What is sold of a product per hour. */
        SALE,
        /** The kW of a reserve that are sold. */
        RESERVE,
        /** 1 while a generator sells all its output on its own meter, else 0. */
        OWN_METER,
        /** The same in all slots. */
        SIZE,
        /** The kW of a generator or battery that adapts. */
        OUTPUT;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** All that a plan leaves open, each at its least. */
    public static List<Decision> openIn(Plan plan) {
        Profile none = Profile.constant(plan.slots(), 0);
        List<Decision> open = new ArrayList<>();
        plan.products().stream()
                .filter(product -> product.sale() != null)
                .forEach(product -> open.add(new Decision(Kind.SALE, product.name(), 0, product.unit() + "/h", none)));
        plan.reserves().forEach(reserve -> open.add(new Decision(Kind.RESERVE, reserve.name(), 0, "kW", none)));
        plan.sizes()
                .forEach(size -> open.add(new Decision(
                        Kind.SIZE, size.name(), 0, size.unit(), Profile.constant(plan.slots(), size.least()))));
        for (Asset asset : plan.assets()) {
            for (int inCase = 0; inCase < (asset.adapts() ? plan.cases().size() : 1); inCase++) {
                if (asset instanceof Asset.Cogeneration unit && unit.meteredSeparately()) {
                    open.add(new Decision(Kind.OWN_METER, asset.name(), inCase, "", none));
                }
                if (asset.adapts()) {
                    open.add(new Decision(Kind.OUTPUT, asset.name(), inCase, "kW", none));
                }
            }
        }
        return open;
    }

    public Decision map(UnaryOperator<Profile> change) {
        return new Decision(kind, name, inCase, unit, change.apply(values));
    }
}
