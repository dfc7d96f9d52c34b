package org.kilotakt.language.ide;

import com.google.common.html.HtmlEscapers;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.renderer.html.HtmlRenderer;

/** The pages of the manual for a browser, each with the contents beside it. */
final class ManualHtml {
    static final String STYLE_SHEET = "manual.css";

    private final ManualPage front;
    private final Map<String, ManualPage> pages;

    /** @param pages by their paths */
    ManualHtml(ManualPage front, Map<String, ManualPage> pages) {
        this.front = front;
        this.pages = pages;
    }

    String of(ManualPage page) {
        String body = HtmlRenderer.builder()
                .extensions(List.of(TablesExtension.create()))
                .escapeHtml(true)
                .attributeProviderFactory(context -> (node, tag, attributes) -> {
                    Optional.ofNullable(page.anchors().get(node)).ifPresent(id -> attributes.put("id", id));
                    for (String name : List.of("href", "src")) {
                        attributes.computeIfPresent(name, (same, link) -> ManualLinks.rendered(page.path(), link));
                    }
                })
                .build()
                .render(page.content());
        return """
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%s · Kilotakt</title>
                <link rel="stylesheet" href="%s">
                <main>
                %s</main>
                <nav aria-label="Contents">
                %s</nav>
                </html>
                """.formatted(escaped(page.title()), ManualLinks.from(page.path(), STYLE_SHEET), body, contents(page));
    }

    static String forwardingTo(String address) {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta http-equiv="refresh" content="0; url=%1$s">
                <title>Kilotakt</title>
                <a href="%1$s">On to the manual</a>
                </html>
                """.formatted(escaped(address));
    }

    /** The pages that the front page links to, in its order and under its headings. */
    private String contents(ManualPage shown) {
        StringBuilder html = new StringBuilder(entry(front, shown));
        Set<ManualPage> listed = new HashSet<>(Set.of(front));
        String group = "";
        for (Node node : front.all(Node.class).toList()) {
            if (node instanceof Heading heading && heading.getLevel() > 1) {
                group = "<p>" + escaped(ManualPage.textOf(heading)) + "</p>\n";
            } else if (node instanceof Link link) {
                Optional<ManualPage> page = ManualLinks.targetOf(front.path(), link.getDestination())
                        .filter(path -> path.endsWith(".md"))
                        .map(pages::get);
                if (page.isPresent() && listed.add(page.get())) {
                    html.append(group).append(entry(page.get(), shown));
                    group = "";
                }
            }
        }
        return html.toString();
    }

    private String entry(ManualPage page, ManualPage shown) {
        String address = ManualLinks.from(shown.path(), ManualLinks.addressOf(page.path()));
        return link(address, page == shown ? "page shown" : "page", page.title())
                + (page == shown && page != front ? sections(page) : "");
    }

    private static String sections(ManualPage page) {
        return page.all(Heading.class)
                .filter(heading -> heading.getLevel() == 2)
                .map(heading -> link("#" + page.anchors().get(heading), "section", ManualPage.textOf(heading)))
                .collect(Collectors.joining());
    }

    private static String link(String address, String style, String text) {
        return "<a class=\"%s\" href=\"%s\">%s</a>\n".formatted(style, escaped(address), escaped(text));
    }

    private static String escaped(String text) {
        return HtmlEscapers.htmlEscaper().escape(text);
    }
}
