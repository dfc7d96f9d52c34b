package org.kilotakt.ui.editor;

import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;
import org.kilotakt.language.ide.Proposal;

/** The pictures in the outline and in the list of completions. */
final class Icons {
    private static final String BUNDLE = "org.kilotakt.ui.editor";

    private Icons() {}

    /** @param keyword the word that a declaration starts with */
    static Image of(String keyword) {
        return named(
                switch (keyword) {
                    case "plan", "import" -> "plan";
                    case "horizon", "shifts", "window" -> "time";
                    case "series", "uncertain", "table" -> "series";
                    case "tariff", "load", "cogeneration", "recovery", "battery", "renewable", "fuel" -> "energy";
                    case "product", "family", "makes" -> "product";
                    case "machine", "type", "labour", "resource" -> "machine";
                    case "state" -> "state";
                    case "job", "operation" -> "job";
                    case "objective", "require", "weights", "study" -> "goal";
                    case "variant", "without" -> "variant";
                    default -> "value";
                });
    }

    static Image of(Proposal proposal) {
        return switch (proposal.kind()) {
            case NAME -> of(proposal.detail());
            case PREDEFINED -> named("goal");
            case UNIT, TEXT -> named("value");
            case KEYWORD -> named("keyword");
            case TEMPLATE -> named("plan");
        };
    }

    private static Image named(String name) {
        String key = BUNDLE + "." + name;
        if (JFaceResources.getImageRegistry().getDescriptor(key) == null) {
            JFaceResources.getImageRegistry()
                    .put(
                            key,
                            ResourceLocator.imageDescriptorFromBundle(BUNDLE, "icons/" + name + ".svg")
                                    .orElseThrow());
        }
        return JFaceResources.getImage(key);
    }
}
