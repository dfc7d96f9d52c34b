package org.kilotakt.language.server;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/**
 * The language server. It stands on LSP4J alone, because Xtext's own server would parse and link each plan a second
 * time, without the language's imports and its recovery from errors.
 */
public final class PlanServer implements LanguageServer {
    private static final long STACK_BYTES = 16L << 20;

    private final ClientDocuments buffers = new ClientDocuments();
    private final ExecutorService worker = Executors.newSingleThreadExecutor(PlanServer::daemon);
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final Requests requests;
    private final Lifecycle lifecycle = new Lifecycle();
    private volatile @Nullable LanguageClient client;
    private volatile boolean watchesFiles;

    private PlanServer() {
        requests = new Requests(
                buffers, worker, faults -> Objects.requireNonNull(client).publishDiagnostics(faults));
    }

    /**
     * Serves one client until it says exit or its stream ends.
     *
     * @return the exit code that the protocol asks for: 0 after a shutdown request, else 1
     */
    public static int serve(InputStream in, OutputStream out) {
        PlanServer server = new PlanServer();
        // LSP4J listens on this thread, so the task after its own runs when the stream has ended.
        ExecutorService listener = Executors.newSingleThreadExecutor(PlanServer::daemon);
        Launcher<LanguageClient> launcher =
                LSPLauncher.createServerLauncher(server, in, out, listener, server.lifecycle::guard);
        server.client = launcher.getRemoteProxy();
        launcher.startListening();
        listener.execute(server::exit);
        server.ended.join();
        server.worker.shutdownNow();
        listener.shutdownNow();
        return server.lifecycle.isShutDown() ? 0 : 1;
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams client) {
        Optional<ClientCapabilities> can = Optional.ofNullable(client.getCapabilities());
        requests.adaptTo(can.map(ClientCapabilities::getTextDocument));
        watchesFiles = can.map(ClientCapabilities::getWorkspace)
                .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
                .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
                .orElse(false);
        return CompletableFuture.supplyAsync(
                () -> {
                    buffers.searchIn(rootsOf(client)
                            .flatMap(uri -> ClientDocuments.fileOf(uri).stream())
                            .distinct()
                            .toList());
                    return new InitializeResult(capabilities(), new ServerInfo("Kilotakt"));
                },
                worker);
    }

    @SuppressWarnings("deprecation") // A client without workspace folders sends only its root.
    private static Stream<String> rootsOf(InitializeParams client) {
        return Stream.concat(
                Stream.ofNullable(client.getWorkspaceFolders())
                        .flatMap(List::stream)
                        .map(WorkspaceFolder::getUri),
                Stream.ofNullable(client.getRootUri()));
    }

    /** A client reports changed files only once it is asked to. Data may have any ending. */
    @Override
    public void initialized(InitializedParams none) {
        if (watchesFiles) {
            Objects.requireNonNull(client)
                    .registerCapability(new RegistrationParams(List.of(new Registration(
                            "files",
                            "workspace/didChangeWatchedFiles",
                            new DidChangeWatchedFilesRegistrationOptions(
                                    List.of(new FileSystemWatcher(Either.forLeft("**/*"))))))));
        }
    }

    @Override
    public CompletableFuture<Object> shutdown() {

        return CompletableFuture.supplyAsync(() -> null, worker);
    }

    @Override
    public void exit() {
        ended.complete(null);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return requests;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return new WorkspaceService() {
            /** There are no settings. */
            @Override
            public void didChangeConfiguration(DidChangeConfigurationParams settings) {}

            @Override
            public void didChangeWatchedFiles(DidChangeWatchedFilesParams files) {
                requests.change(buffers::forget);
            }
        };
    }

    private static ServerCapabilities capabilities() {
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        ServerCapabilities offered = new ServerCapabilities();
        offered.setTextDocumentSync(sync);
        offered.setCompletionProvider(new CompletionOptions());
        offered.setHoverProvider(true);
        offered.setDefinitionProvider(true);
        offered.setReferencesProvider(true);
        offered.setRenameProvider(true);
        offered.setCodeActionProvider(true);
        offered.setDocumentFormattingProvider(true);
        offered.setDocumentSymbolProvider(true);
        offered.setFoldingRangeProvider(true);
        offered.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(ProtocolTypes.legend(), true));
        return offered;
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(null, work, "language server", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    }
}
