package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;

/**
 * The text from a heading to the next, by what it has of the language.
 *
 * @param shown the topics of its examples, and of those that stand above it for all subsections
 * @param quoted the words of each piece of code in its running text
 * @param defined the same for the cells of code that begin the rows of its tables
 */
record ManualSection(
        String address,
        String pageTitle,
        String heading,
        Set<HelpTopic> shown,
        List<List<Token>> quoted,
        List<List<Token>> defined) {
    /** The marks of code blocks that hold a plan or a part of one. */
    private static final Set<String> PLAN_MARKS = Set.of("", "plan");

    /** None on a page without examples, whose code is of another kind: commands, columns or Java. */
    static List<ManualSection> in(ManualPage page) {
        List<ManualSection> sections = new ArrayList<>();
        Set<HelpTopic> above = Set.of();
        for (Heading heading : page.all(Heading.class).toList()) {
            boolean isSubsection = heading.getLevel() > 2;
            ManualSection section = under(heading, page, isSubsection ? above : Set.of());
            above = isSubsection ? above : section.shown;
            sections.add(section);
        }
        return sections.stream().allMatch(section -> section.shown.isEmpty()) ? List.of() : sections;
    }

    boolean isStepOfGuide() {
        return heading.matches("\\d+\\. .*");
    }

    private static ManualSection under(Heading heading, ManualPage page, Set<HelpTopic> above) {
        List<Node> blocks = Stream.iterate(
                        heading.getNext(), block -> block != null && !(block instanceof Heading), Node::getNext)
                .toList();
        Stream<HelpTopic> own = within(blocks.stream(), FencedCodeBlock.class)
                .filter(block -> PLAN_MARKS.contains(block.getInfo()))
                .flatMap(block -> HelpTopics.in(block.getLiteral()).stream());
        return new ManualSection(
                page.addressOf(heading),
                page.title(),
                ManualPage.textOf(heading),
                Stream.concat(above.stream(), own).collect(Collectors.toSet()),
                codeIn(blocks.stream()),
                codeIn(within(blocks.stream(), TableRow.class)
                        .map(Node::getFirstChild)
                        .filter(cell -> cell.getFirstChild() instanceof Code)));
    }

    private static List<List<Token>> codeIn(Stream<Node> nodes) {
        return within(nodes, Code.class)
                .map(code -> Token.split(code.getLiteral()))
                .filter(words -> !words.isEmpty())
                .toList();
    }

    private static <T extends Node> Stream<T> within(Stream<Node> nodes, Class<T> kind) {
        return nodes.flatMap(node -> ManualPage.within(node, kind));
    }
}
