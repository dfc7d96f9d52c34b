package org.kilotakt.language.server;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.InsertTextMode;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Highlight;
import org.kilotakt.language.ide.OutlineEntry;
import org.kilotakt.language.ide.Proposal;
import org.kilotakt.language.ide.TextRange;
import org.kilotakt.model.Diagnostic;

/** What the features give out, in the protocol's terms. */
final class ProtocolTypes {
    private ProtocolTypes() {}

    static org.eclipse.lsp4j.Diagnostic diagnostic(Diagnostic fault, PositionMapper positions) {
        return new org.eclipse.lsp4j.Diagnostic(
                positions.range(fault.location()),
                fault.messageWithHint(),
                fault.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                "kilotakt",
                fault.code());
    }

    /** @param snippets whether the client can step through a template's blanks */
    static CompletionItem completion(Proposal proposal, int rank, boolean snippets, PositionMapper positions) {
        CompletionItem item = new CompletionItem(proposal.label());
        item.setKind(
                switch (proposal.kind()) {
                    case UNIT -> CompletionItemKind.Unit;
                    case NAME -> CompletionItemKind.Variable;
                    case TEXT -> CompletionItemKind.Text;
                    case KEYWORD -> CompletionItemKind.Keyword;
                    case PREDEFINED -> CompletionItemKind.Constant;
                    case TEMPLATE -> CompletionItemKind.Snippet;
                });
        item.setDetail(proposal.detail());
        item.setDocumentation(proposal.help());
        item.setSortText(String.format(Locale.ROOT, "%05d", rank));
        TextEdit edit = positions.edit(proposal.edit());
        if (snippets && !proposal.blanks().isEmpty()) {
            edit.setNewText(snippet(proposal.edit().text(), proposal.blanks()));
            item.setInsertTextFormat(InsertTextFormat.Snippet);
        }
        // A template comes indented for its place.
        item.setInsertTextMode(InsertTextMode.AsIs);
        item.setTextEdit(Either.forLeft(edit));
        return item;
    }

    /** Blanks that read alike get one number, and so change together. */
    private static String snippet(String text, List<TextRange> blanks) {
        List<String> stops = new ArrayList<>();
        StringBuilder snippet = new StringBuilder();
        int done = 0;
        for (TextRange blank : blanks) {
            String content = text.substring(blank.offset(), blank.end());
            if (!stops.contains(content)) {
                stops.add(content);
            }
            snippet.append(escaped(text.substring(done, blank.offset())))
                    .append("${" + (stops.indexOf(content) + 1) + ":" + escaped(content) + "}");
            done = blank.end();
        }
        return snippet + escaped(text.substring(done));
    }

    private static String escaped(String text) {
        return text.replaceAll("[$}\\\\]", "\\\\$0");
    }

    static DocumentSymbol symbol(OutlineEntry entry, PositionMapper positions) {
        return new DocumentSymbol(
                entry.label().isBlank() ? entry.keyword() : entry.label(),
                switch (entry.keyword()) {
                    case "machine", "type" -> SymbolKind.Class;
                    case "state" -> SymbolKind.EnumMember;
                    case "let", "series" -> SymbolKind.Variable;
                    case "objective", "study" -> SymbolKind.Function;
                    default -> SymbolKind.Object;
                },
                positions.range(entry.whole()),
                positions.range(entry.focus()),
                entry.keyword(),
                entry.children().stream().map(child -> symbol(child, positions)).toList());
    }

    static FoldingRange fold(TextRange lines, PositionMapper positions) {
        return new FoldingRange(
                positions.position(lines.offset()).getLine(),
                positions.position(lines.end() - 1).getLine());
    }

    static SemanticTokensLegend legend() {
        return new SemanticTokensLegend(
                Arrays.stream(Highlight.Role.values())
                        .map(ProtocolTypes::tokenType)
                        .toList(),
                List.of());
    }

    private static String tokenType(Highlight.Role role) {
        return switch (role) {
            case KEYWORD -> SemanticTokenTypes.Keyword;
            case DECLARATION -> SemanticTokenTypes.Class;
            case PREDEFINED -> SemanticTokenTypes.Macro;
            case SERIES -> SemanticTokenTypes.Parameter;
            case NUMBER -> SemanticTokenTypes.Number;
            case UNIT -> SemanticTokenTypes.Type;
            case TEXT -> SemanticTokenTypes.String;
            case COMMENT -> SemanticTokenTypes.Comment;
        };
    }

    /** Five numbers a token, its place counted from the token before. */
    static SemanticTokens tokens(List<Highlight> highlights, PositionMapper positions) {
        List<Integer> data = new ArrayList<>();
        Position last = new Position(0, 0);
        for (Highlight highlight : highlights) {
            for (Range part : positions.lines(highlight.offset(), highlight.length())) {
                Position start = part.getStart();
                int down = start.getLine() - last.getLine();
                data.addAll(List.of(
                        down,
                        start.getCharacter() - (down == 0 ? last.getCharacter() : 0),
                        part.getEnd().getCharacter() - start.getCharacter(),
                        highlight.role().ordinal(),
                        0));
                last = start;
            }
        }
        return new SemanticTokens(data);
    }

    /** For a client that takes no nested symbols. */
    @SuppressWarnings("deprecation") // The protocol has no other form for such a client.
    static Stream<SymbolInformation> flattened(DocumentSymbol symbol, @Nullable String container, String uri) {
        return Stream.concat(
                Stream.of(new SymbolInformation(
                        symbol.getName(),
                        symbol.getKind(),
                        new org.eclipse.lsp4j.Location(uri, symbol.getRange()),
                        container)),
                Stream.ofNullable(symbol.getChildren())
                        .flatMap(List::stream)
                        .flatMap(child -> flattened(child, symbol.getName(), uri)));
    }
}
