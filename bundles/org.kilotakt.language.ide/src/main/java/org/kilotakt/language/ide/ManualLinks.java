package org.kilotakt.language.ide;

import com.google.common.net.UrlEscapers;
import java.net.URI;
import java.util.Optional;

/** Where the links of the Markdown lead, among the sources and in the rendered manual. Paths count from the root. */
final class ManualLinks {
    private ManualLinks() {}

    /** Empty for a link to the web, or to a place on the same page. */
    static Optional<String> targetOf(String page, String link) {
        URI uri = URI.create(link);
        return uri.isAbsolute() || uri.getPath().isEmpty()
                ? Optional.empty()
                : Optional.of(URI.create(encoded(page)).resolve(uri).getPath().replaceFirst("/$", ""));
    }

    /** The link as the rendered page has it. */
    static String rendered(String page, String link) {
        String fragment = link.contains("#") ? link.substring(link.indexOf('#')) : "";
        return targetOf(page, link)
                .map(target -> from(page, addressOf(target)) + fragment)
                .orElse(link);
    }

    static String from(String page, String address) {
        return "../".repeat(page.split("/", -1).length - 1) + address;
    }

    /** A browser would download a plan instead of showing it, so all that is text becomes a page. */
    static String fileOf(String source) {
        return isBinary(source) ? source : source.replaceFirst("\\.md$", "") + ".html";
    }

    static String addressOf(String source) {
        return encoded(fileOf(source));
    }

    static boolean isBinary(String source) {
        return source.matches(".*\\.(png|svg|xlsx)");
    }

    static String encoded(String path) {
        return UrlEscapers.urlFragmentEscaper().escape(path);
    }
}
