package org.kilotakt.language.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.language.ide.Edit;

/** Through the protocol's bytes, as an editor would. The time limit only keeps a broken server from hanging the build. */
@Timeout(120)
class PlanServerTest {
    /** For a test that initializes the server by itself. */
    private static final String BARE = "bare";

    private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
    private final BlockingQueue<Registration> registered = new LinkedBlockingQueue<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @TempDir
    Path folder;

    private Pipe up;
    private Pipe down;
    private CompletableFuture<Integer> exitCode;
    private LanguageServer server;
    private TextDocumentService plans;
    private List<String> tokenTypes;

    @BeforeEach
    void connect(TestInfo test) throws Exception {
        up = Pipe.open();
        down = Pipe.open();
        exitCode = CompletableFuture.supplyAsync(
                () -> PlanServer.serve(Channels.newInputStream(up.source()), Channels.newOutputStream(down.sink())),
                threads);
        Launcher<LanguageServer> launcher = LSPLauncher.createClientLauncher(
                new Client(),
                Channels.newInputStream(down.source()),
                Channels.newOutputStream(up.sink()),
                threads,
                null);
        launcher.startListening();
        server = launcher.getRemoteProxy();
        plans = server.getTextDocumentService();
        if (!test.getTags().contains(BARE)) {
            initialize();
        }
    }

    private void initialize() throws Exception {
        TextDocumentClientCapabilities editing = new TextDocumentClientCapabilities();
        editing.setCompletion(new CompletionCapabilities(new CompletionItemCapabilities(true)));
        editing.setDocumentSymbol(new DocumentSymbolCapabilities(null, null, true));
        WorkspaceClientCapabilities workspace = new WorkspaceClientCapabilities();
        workspace.setDidChangeWatchedFiles(new DidChangeWatchedFilesCapabilities(true));
        InitializeParams start = new InitializeParams();
        start.setCapabilities(new ClientCapabilities(workspace, editing, null));
        start.setWorkspaceFolders(List.of(new WorkspaceFolder(folder.toUri().toString(), "plans")));
        tokenTypes = server.initialize(start)
                .get()
                .getCapabilities()
                .getSemanticTokensProvider()
                .getLegend()
                .getTokenTypes();
    }

    @AfterEach
    void hangUp() throws Exception {
        up.sink().close();
        exitCode.get();
        down.sink().close();
        threads.shutdown();
    }

    @Test
    void aFaultIsPublishedWithItsPlaceAndGoesWhenAnUnsavedImportMendsIt() throws Exception {
        Files.writeString(folder.resolve("site.plan"), "let lot = 1");
        TextDocumentIdentifier week = open("the week.plan", "import \"site.plan\"\r\n/* 🔋 */ let b = order");

        Diagnostic fault = faultsOf(week).get(0);
        assertThat(fault.getRange()).isEqualTo(range(1, 17, 22));
        assertThat(fault.getMessage().getLeft()).contains("'order'");

        open("site.plan", "let order = 1");
        assertThat(faultsOf(week)).isEmpty();
    }

    @Test
    void aChangeIsCheckedAndClosingTakesItsFaultsAway() throws Exception {
        TextDocumentIdentifier week = open("week.plan", "let a = 1");
        assertThat(faultsOf(week)).isEmpty();

        plans.didChange(new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(week.getUri(), 2),
                List.of(new TextDocumentContentChangeEvent("let a = b"))));
        assertThat(faultsOf(week)).hasSize(1);

        plans.didClose(new DidCloseTextDocumentParams(week));
        assertThat(faultsOf(week)).isEmpty();
        assertThat(plans.hover(new HoverParams(week, new Position(0, 1))).get()).isNull();
    }

    @Test
    void completesUnitsAndTemplates() throws Exception {
        TextDocumentIdentifier unit = open("unit.plan", "machine m { state on { power 5 ");
        TextDocumentIdentifier template = open("template.plan", "mach");

        assertThat(plans.completion(new CompletionParams(unit, new Position(0, 99)))
                        .get()
                        .getLeft())
                .extracting(CompletionItem::getLabel)
                .contains("kW")
                .doesNotContain("kWh");
        assertThat(plans.completion(new CompletionParams(template, new Position(0, 4)))
                        .get()
                        .getLeft())
                .extracting(item -> item.getTextEdit().getLeft().getNewText())
                .anySatisfy(text -> assertThat(text)
                        .contains("machine ${1:press} {", "state ${2:off}", "initial ${2:off}")
                        .endsWith("\\}"));
    }

    @Test
    void aHoverGivesTheValueOfALet() throws Exception {
        TextDocumentIdentifier week = open("week.plan", "let a = 2 * 3 kW\nlet b = a");

        assertThat(plans.hover(new HoverParams(week, new Position(1, 8)))
                        .get()
                        .getContents()
                        .getRight()
                        .getValue())
                .contains("6 kW");
    }

    @Test
    void namesAreFoundAndRenamedAcrossFiles() throws Exception {
        Files.createDirectories(folder.resolve("site"));
        String site = Files.writeString(folder.resolve("site/site.plan"), "\nlet order = 1")
                .toUri()
                .toString();
        String closed = Files.writeString(folder.resolve("next.plan"), "import \"site/site.plan\"\nlet c = order")
                .toUri()
                .toString();
        Files.createDirectories(folder.resolve("march"));
        TextDocumentIdentifier week = open("march/week.plan", "import \"../site/site.plan\"\nlet b = order");
        Position use = new Position(1, 9);

        assertThat(List.<Location>copyOf(
                        plans.definition(new DefinitionParams(week, use)).get().getLeft()))
                .containsExactly(new Location(site, range(1, 4, 9)));
        assertThat(plans.references(new ReferenceParams(week, use, new ReferenceContext(false)))
                        .get())
                .extracting(Location::getUri)
                .containsExactlyInAnyOrder(week.getUri(), closed);
        assertThat(plans.rename(new RenameParams(week, use, "lot")).get().getChanges())
                .isEqualTo(Map.of(
                        site,
                        List.of(new TextEdit(range(1, 4, 9), "lot")),
                        closed,
                        List.of(new TextEdit(range(1, 8, 13), "lot")),
                        week.getUri(),
                        List.of(new TextEdit(range(1, 8, 13), "lot"))));
        assertThatThrownBy(() -> plans.rename(new RenameParams(week, use, "b")).get())
                .hasMessageContaining("'b' is taken");
    }

    @Test
    void aQuickFixMendsAName() throws Exception {
        String text = "let order = 1\nlet b = ordre";
        TextDocumentIdentifier week = open("week.plan", text);

        List<TextEdit> fix = plans.codeAction(
                        new CodeActionParams(week, range(1, 9, 9), new CodeActionContext(List.of())))
                .get()
                .get(0)
                .getRight()
                .getEdit()
                .getChanges()
                .get(week.getUri());

        assertThat(applied(text, fix)).isEqualTo("let order = 1\nlet b = order");
    }

    @Test
    void formatsAndKeepsCommentsAndLineEnds() throws Exception {
        String text = "product   a {\r\nrate 1 pcs/h // slow\r\n}\r\n";
        TextDocumentIdentifier week = open("week.plan", text);

        assertThat(applied(
                        text,
                        plans.formatting(new DocumentFormattingParams(week, new FormattingOptions(2, true)))
                                .get()))
                .matches("product a \\{\r\n  rate 1 pcs/h +// slow\r\n}\r\n");
    }

    @Test
    void givesOutlineAndFolds() throws Exception {
        TextDocumentIdentifier week = open("week.plan", "let a = 1\nmachine m {\n  state off\n  initial off\n}\n");

        DocumentSymbol machine = plans.documentSymbol(new DocumentSymbolParams(week))
                .get()
                .get(1)
                .getRight();

        assertThat(machine.getSelectionRange()).isEqualTo(range(1, 8, 9));
        assertThat(machine.getChildren()).extracting(DocumentSymbol::getName).containsExactly("off");
        assertThat(plans.foldingRange(new FoldingRangeRequestParams(week)).get())
                .containsExactly(new FoldingRange(1, 4));
    }

    @Test
    void coloursAreCutAtLineEnds() throws Exception {
        TextDocumentIdentifier week = open("week.plan", "/* a\r\nb */ let");
        int comment = tokenTypes.indexOf("comment");

        assertThat(plans.semanticTokensFull(new SemanticTokensParams(week))
                        .get()
                        .getData())
                .containsExactly(0, 0, 4, comment, 0, 1, 0, 4, comment, 0, 0, 5, 3, tokenTypes.indexOf("keyword"), 0);
    }

    @Test
    void itAsksToHearOfChangedFilesAndThenChecksAgain() throws Exception {
        server.initialized(new InitializedParams());
        assertThat(registered.take().getMethod()).isEqualTo("workspace/didChangeWatchedFiles");
        TextDocumentIdentifier week = open("week.plan", "import \"site.plan\"");
        assertThat(faultsOf(week)).hasSize(1);

        Files.writeString(folder.resolve("site.plan"), "let lot = 1");
        server.getWorkspaceService().didChangeWatchedFiles(new DidChangeWatchedFilesParams(List.of()));
        assertThat(faultsOf(week)).isEmpty();
    }

    @Test
    @Tag(BARE)
    @SuppressWarnings("deprecation")
    void aPlainClientGetsRenamesUnderItsRootAndFlatSymbolsAndOnlyWhileItIsServed() throws Exception {
        String text = "let order = 1\nmachine m { state off  initial off }";
        Path file =
                Files.writeString(Files.createDirectory(folder.resolve("site")).resolve("site.plan"), text);
        Path importer = Files.writeString(folder.resolve("week.plan"), "import \"site/site.plan\"\nlet c = order");
        TextDocumentIdentifier site =
                new TextDocumentIdentifier("file://localhost" + file.toUri().getRawPath());
        DocumentSymbolParams symbols = new DocumentSymbolParams(site);
        assertThatThrownBy(() -> plans.documentSymbol(symbols).get()).hasMessageContaining("not initialized");
        InitializeParams start = new InitializeParams();
        start.setCapabilities(new ClientCapabilities());
        start.setRootUri(folder.toUri().toString());
        server.initialize(start).get();
        plans.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(site.getUri(), "kilotakt", 1, text)));

        assertThat(plans.rename(new RenameParams(site, new Position(0, 5), "lot"))
                        .get()
                        .getChanges())
                .containsOnlyKeys(site.getUri(), importer.toUri().toString());
        assertThat(plans.documentSymbol(symbols).get())
                .extracting(each ->
                        each.getLeft().getName() + " in " + each.getLeft().getContainerName())
                .containsExactly("order in null", "m in null", "off in m");

        server.shutdown().get();
        assertThatThrownBy(() -> plans.documentSymbol(symbols).get()).hasMessageContaining("shut down");
    }

    @Test
    void endsWithZeroAfterAShutdown() throws Exception {
        server.shutdown().get();
        server.exit();

        assertThat(exitCode.get()).isZero();
    }

    @Test
    void endsWithOneWhenTheClientVanishes() throws Exception {
        up.sink().close();

        assertThat(exitCode.get()).isOne();
    }

    private TextDocumentIdentifier open(String name, String text) {
        String uri = folder.toUri() + name.replace(" ", "%20");
        plans.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "kilotakt", 1, text)));
        return new TextDocumentIdentifier(uri);
    }

    private List<Diagnostic> faultsOf(TextDocumentIdentifier plan) throws InterruptedException {
        PublishDiagnosticsParams next = published.take();
        return next.getUri().equals(plan.getUri()) ? next.getDiagnostics() : faultsOf(plan);
    }

    private static Range range(int line, int from, int to) {
        return new Range(new Position(line, from), new Position(line, to));
    }

    private static String applied(String text, List<? extends TextEdit> edits) {
        PositionMapper positions = new PositionMapper(text);
        Function<TextEdit, Edit> located = edit -> {
            int start = positions.offset(edit.getRange().getStart());
            return new Edit(start, positions.offset(edit.getRange().getEnd()) - start, edit.getNewText());
        };
        return Edit.apply(text, edits.stream().map(located).toList());
    }

    private final class Client implements LanguageClient {
        @Override
        public void publishDiagnostics(PublishDiagnosticsParams faults) {
            published.add(faults);
        }

        @Override
        public CompletableFuture<Void> registerCapability(RegistrationParams asked) {
            registered.addAll(asked.getRegistrations());
            return CompletableFuture.completedFuture(null);
        }

        @Override
        public void telemetryEvent(Object event) {}

        @Override
        public void showMessage(MessageParams message) {}

        @Override
        public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
            return CompletableFuture.completedFuture(null);
        }

        @Override
        public void logMessage(MessageParams message) {}
    }
}
