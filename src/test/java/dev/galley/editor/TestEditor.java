package dev.galley.editor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.galley.Await;
import dev.galley.TestSite;
import dev.galley.platform.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code galley lsp} as a process of its own, and the protocol on its pipes, with no library between. */
public final class TestEditor implements AutoCloseable {
    public final Process process;
    final List<JsonObject> heard = new CopyOnWriteArrayList<>();
    private final TestSite site;
    private final Map<Integer, CompletableFuture<JsonObject>> answers = new ConcurrentHashMap<>();
    private int id;

    public TestEditor(TestSite site, ProcessBuilder server) throws Exception {
        this.site = site;
        process = server.redirectErrorStream(false)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Threads.start("client", this::listen);
        ask("initialize", Map.of("rootUri", site.root.toUri().toString(), "capabilities", Map.of()));
        tell("initialized", Map.of());
    }

    private void listen() {
        try (BufferedReader in = new BufferedReader(new InputStreamReader(process.getInputStream(), ISO_8859_1))) {
            for (String header = in.readLine(); header != null; header = in.readLine()) {
                in.readLine();
                char[] body = new char[Integer.parseInt(header.replace("Content-Length: ", ""))];
                for (int at = 0; at < body.length; ) at += in.read(body, at, body.length - at);
                JsonObject message = JsonParser.parseString(new String(new String(body).getBytes(ISO_8859_1), UTF_8))
                        .getAsJsonObject();
                heard.add(message);
                if (!message.has("method")
                        && message.has("id")
                        && !message.get("id").isJsonNull())
                    answers.get(message.get("id").getAsInt()).complete(message);
            }
        } catch (IOException ended) {
            answers.values().forEach(answer -> answer.completeExceptionally(ended));
        }
    }

    void send(String text) throws IOException {
        process.getOutputStream()
                .write(("Content-Length: " + text.getBytes(UTF_8).length + "\r\n\r\n" + text).getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    void tell(String method, Object params) throws IOException {
        send(new Gson().toJson(Map.of("jsonrpc", "2.0", "method", method, "params", params)));
    }

    /** The result, or else the error. */
    JsonElement ask(String method, Object params) throws Exception {
        CompletableFuture<JsonObject> answer = new CompletableFuture<>();
        answers.put(++id, answer);
        send(new Gson().toJson(Map.of("jsonrpc", "2.0", "id", id, "method", method, "params", params)));
        JsonObject message = answer.get(Await.DEADLINE.toSeconds(), TimeUnit.SECONDS);
        return message.get(message.has("error") ? "error" : "result");
    }

    String uri(String file) {
        return site.file(file).toUri().toString();
    }

    Map<String, Object> at(String file, int line, int column) {
        Map<String, Integer> position = Map.of("line", line, "character", column);
        return new HashMap<>(Map.of(
                "textDocument",
                Map.of("uri", uri(file)),
                "position",
                position,
                "range",
                Map.of("start", position, "end", position)));
    }

    public void open(String file, String text) throws IOException {
        tell("textDocument/didOpen", Map.of("textDocument", Map.of("uri", uri(file), "text", text)));
    }

    public void type(String file, String text) throws IOException {
        tell(
                "textDocument/didChange",
                Map.of("textDocument", Map.of("uri", uri(file)), "contentChanges", List.of(Map.of("text", text))));
    }

    public String preview(String file) throws Exception {
        return ask("workspace/executeCommand", Map.of("command", "galley.preview", "arguments", List.of(uri(file))))
                .getAsString();
    }

    /** The parameters of what the server has sent by this name. */
    List<JsonObject> sent(String method) {
        return heard.stream()
                .filter(message -> message.has("method")
                        && message.get("method").getAsString().equals(method))
                .map(message -> message.getAsJsonObject("params"))
                .toList();
    }

    List<JsonElement> diagnostics(String file) {
        return sent("textDocument/publishDiagnostics").stream()
                .filter(params -> params.get("uri").getAsString().equals(uri(file)))
                .map(params -> params.getAsJsonArray("diagnostics").asList())
                .reduce(List.of(), (earlier, later) -> later);
    }

    /** Such as {@code 0:4-0:9}. */
    static String range(JsonElement holder, String key) {
        return Stream.of("start", "end")
                .map(end -> holder.getAsJsonObject().getAsJsonObject(key).getAsJsonObject(end))
                .map(at -> at.get("line") + ":" + at.get("character"))
                .collect(Collectors.joining("-"));
    }

    /** Makes a workspace edit on disk. */
    void apply(JsonElement edit) throws IOException {
        for (Map.Entry<String, JsonElement> file :
                edit.getAsJsonObject().getAsJsonObject("changes").entrySet()) {
            Path path = Path.of(URI.create(file.getKey()));
            List<String> lines = new ArrayList<>(List.of(Files.readString(path).split("\n", -1)));
            file.getValue().getAsJsonArray().asList().stream()
                    .map(each -> new Gson().fromJson(each, org.eclipse.lsp4j.TextEdit.class))
                    .sorted(Comparator.comparingInt(
                            each -> -each.getRange().getStart().getCharacter()))
                    .forEach(each -> {
                        int line = each.getRange().getStart().getLine();
                        lines.set(
                                line,
                                new StringBuilder(lines.get(line))
                                        .replace(
                                                each.getRange().getStart().getCharacter(),
                                                each.getRange().getEnd().getCharacter(),
                                                each.getNewText())
                                        .toString());
                    });
            Files.writeString(path, String.join("\n", lines));
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
