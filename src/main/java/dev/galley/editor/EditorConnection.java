package dev.galley.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.galley.site.problem.Faults;
import dev.galley.site.problem.SiteException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.services.LanguageClient;

/**
 * Reads and writes the protocol's messages on a pair of streams. LSP4J's own reader is not used, because it ignores a
 * message that is not JSON, while the protocol requires an answer.
 */
final class EditorConnection {
    private static final int LARGEST_MESSAGE = 256 << 20;
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length:\\s*+(\\d{1,9})\\s*+$");

    /**
     * This logger is turned off, or the library would log stack traces. The field keeps it from being collected, which
     * would reset its level.
     */
    private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

    private final InputStream in;
    private final MessageJsonHandler json;
    private final MessageConsumer out;
    private final RemoteEndpoint endpoint;

    EditorConnection(InputStream in, OutputStream output, Object server) {
        LIBRARY_LOG.setLevel(Level.OFF);
        this.in = new BufferedInputStream(in);
        Map<String, JsonRpcMethod> methods = new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
        methods.putAll(ServiceEndpoints.getSupportedMethods(server.getClass()));
        json = new MessageJsonHandler(methods);
        out = new StreamMessageConsumer(output, json);
        endpoint = new RemoteEndpoint(out, ServiceEndpoints.toEndpoint(server), EditorConnection::errorFor);
        json.setMethodProvider(endpoint);
    }

    LanguageClient client() {
        return ServiceEndpoints.toServiceObject(endpoint, LanguageClient.class);
    }

    /** Reads and handles messages until the input ends. */
    void listen() throws IOException {
        int length = -1;
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c >= 0; c = in.read()) {
            if (c != '\n') {
                if (line.length() < 1 << 16) line.append((char) c);
                continue;
            }
            Matcher header = LENGTH.matcher(line);
            if (header.find()) {
                length = Integer.parseInt(header.group(1));
            } else if (line.toString().isBlank()) {
                if (length >= 0 && length <= LARGEST_MESSAGE) handle(new String(in.readNBytes(length), UTF_8));
                else refuse(ResponseErrorCode.InvalidRequest, "a message needs a Content-Length");
                length = -1;
            }
            line.setLength(0);
        }
    }

    private void handle(String text) {
        try {
            endpoint.consume(requireNonNull(json.parseMessage(text)));
        } catch (MessageIssueException e) {
            if (e.getRpcMessage() instanceof RequestMessage request && request.getRawId() != null)
                endpoint.handle(request, e.getIssues());
            else refuse(ResponseErrorCode.ParseError, "this message cannot be read");
        } catch (RuntimeException e) {
            refuse(ResponseErrorCode.ParseError, "this message is not JSON-RPC");
        }
    }

    private void refuse(ResponseErrorCode code, String message) {
        ResponseMessage response = new ResponseMessage();
        response.setError(new ResponseError(code, message, null));
        out.consume(response);
    }

    private static ResponseError errorFor(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) cause = cause.getCause();
        if (cause instanceof ResponseErrorException known) return known.getResponseError();
        if (cause instanceof SiteException)
            return new ResponseError(ResponseErrorCode.RequestFailed, cause.getMessage(), null);
        boolean malformed = cause instanceof NullPointerException || cause instanceof IllegalArgumentException;
        return new ResponseError(
                malformed ? ResponseErrorCode.InvalidParams : ResponseErrorCode.InternalError,
                malformed ? "a parameter is missing or malformed" : "Galley " + Faults.describe(cause),
                null);
    }
}
