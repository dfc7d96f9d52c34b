package org.kilotakt.language.server;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.PlanAnalysis;
import org.kilotakt.language.ide.Proposal;
import org.kilotakt.language.ide.Renaming;
import org.kilotakt.language.server.ClientDocuments.Buffer;

/** Answers what a client asks about a plan, in the order of asking. */
final class Requests implements TextDocumentService {
    private final ClientDocuments buffers;
    private final Executor worker;
    private final Consumer<PublishDiagnosticsParams> publish;
    private final AtomicInteger changes = new AtomicInteger();
    private volatile boolean snippets;
    private volatile boolean nestedSymbols;

    /** @param worker a single thread */
    Requests(ClientDocuments buffers, Executor worker, Consumer<PublishDiagnosticsParams> publish) {
        this.buffers = buffers;
        this.worker = worker;
        this.publish = publish;
    }

    void adaptTo(Optional<TextDocumentClientCapabilities> client) {
        snippets = client.map(TextDocumentClientCapabilities::getCompletion)
                .map(CompletionCapabilities::getCompletionItem)
                .map(CompletionItemCapabilities::getSnippetSupport)
                .orElse(false);
        nestedSymbols = client.map(TextDocumentClientCapabilities::getDocumentSymbol)
                .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
                .orElse(false);
    }

    /** Of changes that queue up while the planner types, only the last is checked. */
    void change(Runnable change) {
        int number = changes.incrementAndGet();
        worker.execute(() -> {
            change.run();
            if (changes.get() == number) {
                buffers.faults().forEach(publish);
            }
        });
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams opened) {
        change(() -> buffers.put(
                opened.getTextDocument().getUri(), opened.getTextDocument().getText()));
    }

    /** The server asks for whole texts. */
    @Override
    public void didChange(DidChangeTextDocumentParams changed) {
        change(() -> changed.getContentChanges()
                .forEach(whole -> buffers.put(changed.getTextDocument().getUri(), whole.getText())));
    }

    @Override
    public void didClose(DidCloseTextDocumentParams closed) {
        String uri = closed.getTextDocument().getUri();
        change(() -> {
            buffers.remove(uri);
            publish.accept(new PublishDiagnosticsParams(uri, List.of()));
        });
    }

    @Override
    public void didSave(DidSaveTextDocumentParams saved) {
        change(buffers::forget);
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams asked) {
        return answer(asked.getTextDocument(), plan -> {
            List<Proposal> proposals = PlanAnalysis.proposals(
                    plan.file(), plan.text(), plan.positions().offset(asked.getPosition()), buffers.documents());
            return Either.forLeft(IntStream.range(0, proposals.size())
                    .mapToObj(rank -> ProtocolTypes.completion(proposals.get(rank), rank, snippets, plan.positions()))
                    .toList());
        });
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams asked) {
        return answer(
                asked.getTextDocument(),
                plan -> buffers.analysis(plan)
                        .hover(plan.positions().offset(asked.getPosition()))
                        .map(hover -> new Hover(
                                new MarkupContent(MarkupKind.PLAINTEXT, hover.text()),
                                plan.positions()
                                        .range(
                                                hover.word().offset(),
                                                hover.word().length())))
                        .orElse(null));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams asked) {
        return answer(
                asked.getTextDocument(),
                plan -> Either.forLeft(
                        buffers.analysis(plan).definition(plan.positions().offset(asked.getPosition())).stream()
                                .map(link -> buffers.locate(link.target()))
                                .toList()));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams asked) {
        return answer(
                asked.getTextDocument(),
                plan -> buffers.analysis(plan).usages(plan.positions().offset(asked.getPosition())).stream()
                        .filter(usage -> !usage.declares() || asked.getContext().isIncludeDeclaration())
                        .map(usage -> buffers.locate(usage.location()))
                        .toList());
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams asked) {
        return answer(asked.getTextDocument(), plan -> {
            Renaming renaming =
                    buffers.analysis(plan).rename(plan.positions().offset(asked.getPosition()), asked.getNewName());
            if (renaming instanceof Renaming.Refused refused) {
                throw refusal(refused.reason());
            }
            Map<String, List<TextEdit>> edits = new LinkedHashMap<>();
            ((Renaming.Edits) renaming).byFile().forEach((file, own) -> {
                Buffer buffer = buffers.any(file);
                edits.put(
                        buffer.uri(), own.stream().map(buffer.positions()::edit).toList());
            });
            return new WorkspaceEdit(edits);
        });
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams asked) {
        return answer(
                asked.getTextDocument(),
                plan -> buffers
                        .analysis(plan)
                        .fixes(plan.positions().offset(asked.getRange().getStart()))
                        .stream()
                        .map(fix -> {
                            CodeAction action = new CodeAction(fix.title());
                            action.setKind(CodeActionKind.QuickFix);
                            action.setEdit(new WorkspaceEdit(
                                    Map.of(plan.uri(), List.of(plan.positions().edit(fix.edit())))));
                            return Either.<Command, CodeAction>forRight(action);
                        })
                        .toList());
    }

    /** A plan with a syntax error is left as it is, without a word, since clients format on every save. */
    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams asked) {
        return answer(
                asked.getTextDocument(),
                plan -> buffers.analysis(plan).formatting().orElse(List.of()).stream()
                        .map(plan.positions()::edit)
                        .toList());
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams asked) {
        return answer(
                asked.getTextDocument(),
                plan -> buffers.analysis(plan).outline().stream()
                        .map(entry -> ProtocolTypes.symbol(entry, plan.positions()))
                        .flatMap(symbol -> nestedSymbols
                                ? Stream.of(Either.<SymbolInformation, DocumentSymbol>forRight(symbol))
                                : ProtocolTypes.flattened(symbol, null, plan.uri())
                                        .map(Either::<SymbolInformation, DocumentSymbol>forLeft))
                        .toList());
    }

    @Override
    public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams asked) {
        return answer(
                asked.getTextDocument(),
                plan -> buffers.analysis(plan).folds().stream()
                        .map(fold -> ProtocolTypes.fold(fold, plan.positions()))
                        .toList());
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams asked) {
        return answer(
                asked.getTextDocument(),
                plan -> ProtocolTypes.tokens(buffers.analysis(plan).highlights(), plan.positions()));
    }

    /** Null, which the protocol allows for every request, for a text that is not open or has no file. */
    private <T> CompletableFuture<T> answer(TextDocumentIdentifier document, Function<Buffer, @Nullable T> work) {
        return CompletableFuture.supplyAsync(
                () -> buffers.at(document.getUri()).map(work).orElse(null), worker);
    }

    private static ResponseErrorException refusal(String reason) {
        return new ResponseErrorException(new ResponseError(ResponseErrorCode.RequestFailed, reason, null));
    }
}
