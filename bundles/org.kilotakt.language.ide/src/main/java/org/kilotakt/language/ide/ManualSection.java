package org.kilotakt.language.ide;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;

/**
 * The text from a heading to the next, by what it shows of the language.
 *
 * @param heading in lower case
 * @param shown the topics of its examples
 * @param quoted the words of each piece of code in its running text
 * @param defined the same for those that begin a row of a table
 */
record ManualSection(
        String address, String heading, Set<HelpTopic> shown, List<List<Token>> quoted, List<List<Token>> defined) {
    /** The marks of code blocks that hold a plan or a part of one. */
    private static final Set<String> PLAN_MARKS = Set.of("", "plan");

    static Stream<ManualSection> in(ManualPage page) {
        return page.all(Heading.class).map(heading -> under(heading, page));
    }

    private static ManualSection under(Heading heading, ManualPage page) {
        List<Node> blocks = Stream.iterate(
                        heading.getNext(), block -> block != null && !(block instanceof Heading), Node::getNext)
                .toList();
        return new ManualSection(
                page.addressOf(heading),
                ManualPage.textOf(heading).toLowerCase(Locale.ROOT),
                within(blocks.stream(), FencedCodeBlock.class)
                        .filter(block -> PLAN_MARKS.contains(block.getInfo()))
                        .flatMap(block -> HelpTopics.in(block.getLiteral()).stream())
                        .collect(Collectors.toSet()),
                codeIn(blocks.stream()),
                codeIn(within(blocks.stream(), TableRow.class).map(Node::getFirstChild)));
    }

    private static List<List<Token>> codeIn(Stream<Node> nodes) {
        return within(nodes, Code.class)
                .map(code -> Token.split(code.getLiteral()))
                .toList();
    }

    private static <T extends Node> Stream<T> within(Stream<Node> nodes, Class<T> kind) {
        return nodes.flatMap(node -> ManualPage.within(node, kind));
    }
}
