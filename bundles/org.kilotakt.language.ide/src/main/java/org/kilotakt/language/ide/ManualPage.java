package org.kilotakt.language.ide;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.IdGenerator;
import org.commonmark.node.BulletList;
import org.commonmark.node.Code;
import org.commonmark.node.Document;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** A Markdown file as a page of the manual. A plan or a folder that a link leads to becomes a page too. */
final class ManualPage {
    private static final Parser PARSER =
            Parser.builder().extensions(List.of(TablesExtension.create())).build();

    private final String path;
    private final Node content;
    private final Map<Node, String> anchors = new LinkedHashMap<>();

    private ManualPage(String path, Node content) {
        this.path = path;
        this.content = content;
        IdGenerator ids = IdGenerator.builder().build();
        // Headings come first, so that theirs are the anchors that GitHub gives them.
        all(Heading.class).forEach(heading -> anchors.put(heading, ids.generateId(inLowerCase(heading))));
        rows().forEach(row -> anchors.put(row, ids.generateId("row " + inLowerCase(row.getFirstChild()))));
    }

    /** @param path from the root, with slashes */
    static ManualPage read(Path root, String path) throws IOException {
        Path file = root.resolve(path);
        if (Files.isDirectory(file)) {
            return new ManualPage(path, titled(path, listing(file)));
        }
        String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        if (path.endsWith(".md")) {
            return new ManualPage(path, PARSER.parse(text));
        }
        FencedCodeBlock code = new FencedCodeBlock();
        code.setLiteral(text);
        return new ManualPage(path, titled(path, code));
    }

    String path() {
        return path;
    }

    Node content() {
        return content;
    }

    String title() {
        return all(Heading.class).map(ManualPage::textOf).findFirst().orElse(path);
    }

    /** Of its headings, and of the rows of its tables. */
    Map<Node, String> anchors() {
        return anchors;
    }

    /** From the root of the rendered manual. */
    String addressOf(Node anchored) {
        return ManualLinks.addressOf(path) + "#" + anchors.get(anchored);
    }

    Stream<TableRow> rows() {
        return all(TableRow.class).filter(row -> row.getParent() instanceof TableBody);
    }

    <T extends Node> Stream<T> all(Class<T> kind) {
        return within(content, kind);
    }

    /** In the order of the text. */
    static <T extends Node> Stream<T> within(Node node, Class<T> kind) {
        return Stream.concat(
                Stream.of(node).filter(kind::isInstance).map(kind::cast),
                Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext)
                        .flatMap(child -> within(child, kind)));
    }

    static String textOf(Node node) {
        return within(node, Node.class)
                .map(each -> each instanceof Text text
                        ? text.getLiteral()
                        : each instanceof Code code ? code.getLiteral() : "")
                .collect(Collectors.joining());
    }

    /** The library would use the machine's locale for it. */
    private static String inLowerCase(Node node) {
        return textOf(node).strip().toLowerCase(Locale.ROOT);
    }

    private static Node titled(String title, Node body) {
        Heading heading = new Heading();
        heading.setLevel(1);
        Node page = around(new Document(), around(heading, new Text(title)));
        return around(page, body);
    }

    private static Node listing(Path folder) throws IOException {
        BulletList list = new BulletList();
        try (Stream<Path> files = Files.list(folder)) {
            files.map(file -> file.getFileName().toString()).sorted().forEach(name -> {
                Link link = new Link(ManualLinks.encoded(folder.getFileName() + "/" + name), null);
                list.appendChild(around(new ListItem(), around(link, new Text(name))));
            });
        }
        return list;
    }

    private static Node around(Node parent, Node child) {
        parent.appendChild(child);
        return parent;
    }
}
