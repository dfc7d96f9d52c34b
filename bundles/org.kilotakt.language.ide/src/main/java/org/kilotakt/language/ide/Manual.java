package org.kilotakt.language.ide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.kilotakt.language.ide.HelpTopic.ClauseWord;

/** The manual as files for a browser: its front page and all that links lead to from there, and the place of each topic. */
public final class Manual {
    private static final String FOLDER = "docs/";
    private static final String FRONT_PAGE = FOLDER + "README.md";
    private static final String INDEX = FOLDER + "index.md";

    private final Map<String, ManualPage> pages = new LinkedHashMap<>();
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final List<ManualSection> sections;

    /** @param root the folder that has "docs" in it */
    public Manual(Path root) throws IOException {
        readLinkedFiles(root);
        ManualHtml html = new ManualHtml(page(FRONT_PAGE), pages);
        pages.forEach((path, page) ->
                files.put(ManualLinks.fileOf(path), html.of(page).getBytes(UTF_8)));
        try (InputStream style = Manual.class.getResourceAsStream(ManualHtml.STYLE_SHEET)) {
            files.put(ManualHtml.STYLE_SHEET, style.readAllBytes());
        }
        sections = pages.values().stream()
                .filter(page ->
                        page.path().matches(FOLDER + ".*\\.md") && !page.path().equals(INDEX))
                .flatMap(page -> ManualSection.in(page).stream())
                .toList();
    }

    /** By their paths in the folder that they are to be written to. */
    public Map<String, byte[]> files() {
        return Collections.unmodifiableMap(files);
    }

    /** As a link from that folder, like the address of a topic. */
    public String frontPage() {
        return ManualLinks.addressOf(FRONT_PAGE);
    }

    /** The section that explains it or, for a clause that none does, its row in the index. */
    public String addressOf(HelpTopic topic) {
        return SectionRanking.best(sections, topic)
                .map(ManualSection::address)
                .or(() -> topic instanceof ClauseWord word ? rowOf(word) : Optional.empty())
                .orElse(frontPage());
    }

    /** A page for that folder which leads a browser on at once. */
    public static byte[] forwardingTo(String address) {
        return ManualHtml.forwardingTo(address).getBytes(UTF_8);
    }

    private Optional<String> rowOf(ClauseWord word) {
        ManualPage index = page(INDEX);
        return index.rows()
                .filter(row -> ManualPage.textOf(row.getFirstChild())
                        .equals(word.help().form()))
                .map(index::addressOf)
                .findFirst();
    }

    private ManualPage page(String path) {
        return requireNonNull(pages.get(path), path);
    }

    private void readLinkedFiles(Path root) throws IOException {
        Deque<String> linked = new ArrayDeque<>(List.of(FRONT_PAGE, INDEX));
        while (!linked.isEmpty()) {
            String path = linked.remove();
            if (ManualLinks.isBinary(path)) {
                files.put(path, Files.readAllBytes(root.resolve(path)));
            } else if (!pages.containsKey(path)) {
                ManualPage page = ManualPage.read(root, path);
                pages.put(path, page);
                Stream.concat(
                                page.all(Link.class).map(Link::getDestination),
                                page.all(Image.class).map(Image::getDestination))
                        .flatMap(link -> ManualLinks.targetOf(path, link).stream())
                        .forEach(linked::add);
            }
        }
    }
}
