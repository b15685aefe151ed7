package dev.galley.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.javascript.jscomp.CodePrinter;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.JSError;
import com.google.javascript.jscomp.NodeUtil;
import com.google.javascript.jscomp.SortingErrorManager;
import com.google.javascript.jscomp.SourceFile;
import com.google.javascript.jscomp.parsing.Config;
import com.google.javascript.rhino.Node;
import dev.galley.site.problem.Faults;
import dev.galley.site.problem.UnreadableCode;
import dev.galley.site.text.Licences;
import dev.galley.site.text.Origin;
import dev.galley.site.text.Span;
import dev.galley.site.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Closure's parser and printer, with none of its optimisations: no name or behaviour changes. */
public final class JavaScript {
    private static final String NAME = "script.js";

    private JavaScript() {}

    public static String minify(String code) throws UnreadableCode {
        CompilerOptions options = options();
        Node tree = parse(code, options);
        // Closure keeps the directive as a mark on the script, and prints it only on request.
        return licences(code)
                + new CodePrinter.Builder(tree)
                        .setCompilerOptions(options)
                        .setTagAsStrict(tree.isUseStrict())
                        .build();
    }

    /**
     * The origin of a minified script. No name or string changes, so the parser finds the same ones in both, in the same order.
     * What lies between two of them is put at the first.
     */
    public static Origin origin(String code, Origin ofCode, String minified) {
        List<Node> written;
        List<Node> kept;
        try {
            written = words(parse(code, options()));
            kept = words(parse(minified, options()));
        } catch (UnreadableCode e) {
            return Origin.UNKNOWN;
        }
        if (!written.stream()
                .map(Node::getString)
                .toList()
                .equals(kept.stream().map(Node::getString).toList())) return Origin.UNKNOWN;
        Text before = new Text("", code);
        Text after = new Text("", minified);
        NavigableMap<Integer, Node> byOffset = new TreeMap<>();
        for (int i = 0; i < kept.size(); i++) byOffset.put(offset(after, kept.get(i)), written.get(i));
        return (start, end) -> {
            Map.Entry<Integer, Node> word = byOffset.floorEntry(start);
            if (word == null) return ofCode.of(0, 0).map(Span::inexact);
            int from = offset(before, word.getValue());
            int length = word.getValue().getLength();
            if (end - word.getKey() > length)
                return ofCode.of(from, from + length).map(Span::inexact);
            return ofCode.of(from + start - word.getKey(), from + end - word.getKey());
        };
    }

    /** The names, properties and strings of a script. */
    private static List<Node> words(Node tree) {
        List<Node> words = new ArrayList<>();
        for (Node node : NodeUtil.preOrderIterable(tree)) {
            if ((node.isName() || node.isGetProp() || node.isStringLit())
                    && !node.getString().isEmpty()) words.add(node);
        }
        return words;
    }

    private static int offset(Text code, Node node) {
        return code.offset(0, node.getLineno(), node.getCharno() + 1);
    }

    /** * Returns a script's licence comments. Only a parser can tell a comment from a string or a regular expression that
     * looks like one, so a script that may have a licence is parsed a second time.
     */
    private static String licences(String code) {
        if (!Licences.mayBeIn(code)) return "";
        CompilerOptions options = options();
        options.setPreserveDetailedSourceInfo(true);
        options.setParseJsDocDocumentation(Config.JsDocParsing.INCLUDE_DESCRIPTIONS_NO_WHITESPACE);
        Compiler compiler = compiler(options);
        compiler.parse(SourceFile.fromCode(NAME, code));
        return Licences.among(compiler.getComments(NAME).stream().map(comment -> comment.value));
    }

    /** Throws if the script has a syntax error, or declares a name twice where that is forbidden. */
    public static void checkSyntax(String code) throws UnreadableCode {
        Node tree;
        try {
            tree = parse(code, options());
        } catch (UnreadableCode perhapsNewer) {
            tree = parse(OlderJavaScript.of(code), options());
        }
        Optional<Node> repeat = Redeclarations.first(tree);
        if (repeat.isPresent()) {
            throw new UnreadableCode(
                    offset(code, repeat.get().getLineno(), repeat.get().getCharno()),
                    "'" + repeat.get().getString() + "' is already declared");
        }
    }

    private static CompilerOptions options() {
        CompilerOptions options = new CompilerOptions();
        options.setLanguageIn(CompilerOptions.LanguageMode.UNSTABLE);
        options.setLanguageOut(CompilerOptions.LanguageMode.NO_TRANSPILE);
        options.setStrictModeInput(false);
        options.setTrustedStrings(true);
        options.setOutputCharset(UTF_8);
        return options;
    }

    private static Compiler compiler(CompilerOptions options) {
        Compiler compiler = new Compiler(new SortingErrorManager(Set.of()));
        compiler.initOptions(options);
        return compiler;
    }

    static Node parse(String code) throws UnreadableCode {
        return parse(code, options());
    }

    private static Node parse(String code, CompilerOptions options) throws UnreadableCode {
        Compiler compiler = compiler(options);
        Node tree;
        try {
            tree = compiler.parse(SourceFile.fromCode(NAME, code));
        } catch (RuntimeException | StackOverflowError e) {
            if (Faults.isOutOfMemory(e)) throw e;
            throw new UnreadableCode(0, "the JavaScript parser cannot follow this file");
        }
        if (!compiler.hasErrors()) return tree;
        JSError error = compiler.getErrors().get(0);
        throw new UnreadableCode(
                offset(code, error.getLineNumber(), error.charno()),
                error.description().replace("Parse error. ", ""));
    }

    private static int offset(String code, int line, int columnFromZero) {
        return new Text("", code).offset(0, line, columnFromZero + 1);
    }
}
