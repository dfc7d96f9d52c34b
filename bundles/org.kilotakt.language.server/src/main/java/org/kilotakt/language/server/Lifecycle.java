package org.kilotakt.language.server;

import static java.util.Objects.requireNonNull;

import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/** Before initialize and after shutdown, the protocol wants requests refused and notifications dropped, but for exit. */
final class Lifecycle {
    private volatile @Nullable MessageConsumer toClient;
    private volatile boolean initialized;
    private volatile boolean shutDown;

    boolean isShutDown() {
        return shutDown;
    }

    /** LSP4J hands it the consumer of each direction. */
    MessageConsumer guard(MessageConsumer next) {
        if (!(next instanceof RemoteEndpoint)) {
            toClient = next;
            return next;
        }
        return message -> {
            if (message instanceof RequestMessage request
                    ? admits(request)
                    : !(message instanceof NotificationMessage note)
                            || initialized && !shutDown
                            || note.getMethod().equals("exit")) {
                next.consume(message);
            }
        };
    }

    private boolean admits(RequestMessage request) {
        boolean opens = request.getMethod().equals("initialize");
        if (!shutDown && opens != initialized) {
            initialized = true;
            shutDown = request.getMethod().equals("shutdown");
            return true;
        }
        ResponseMessage refusal = new ResponseMessage();
        refusal.setRawId(request.getRawId());
        refusal.setError(
                initialized
                        ? new ResponseError(
                                ResponseErrorCode.InvalidRequest,
                                shutDown ? "The server has shut down." : "The server is initialized already.",
                                null)
                        : new ResponseError(
                                ResponseErrorCode.ServerNotInitialized, "The server is not initialized yet.", null));
        requireNonNull(toClient).consume(refusal);
        return false;
    }
}
