package dev.galley.minify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.javascript.jscomp.CodePrinter;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.JSError;
import com.google.javascript.jscomp.SortingErrorManager;
import com.google.javascript.jscomp.SourceFile;
import com.google.javascript.rhino.Node;
import dev.galley.site.Text;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Closure's parser and printer, with none of its optimisations: no name or behaviour changes. */
public final class JavaScript {
    private static final Pattern LICENCE = Pattern.compile("\\A(?:\\s*+/\\*!.*?\\*/)++", Pattern.DOTALL);

    private JavaScript() {}

    public static String minify(String code) throws Unsupported {
        CompilerOptions options = options();
        Node tree = parse(code, options);
        Matcher licence = LICENCE.matcher(code);
        // Closure keeps the directive as a mark on the script, and prints it only on request.
        return (licence.find() ? licence.group().strip() + "\n" : "")
                + new CodePrinter.Builder(tree)
                        .setCompilerOptions(options)
                        .setTagAsStrict(tree.isUseStrict())
                        .build();
    }

    /** Throws for a syntax error. */
    public static void checkSyntax(String code) throws Unsupported {
        Node tree;
        try {
            tree = parse(code, options());
        } catch (Unsupported perhapsNewer) {
            tree = parse(OlderJavaScript.of(code), options());
        }
        Optional<Node> repeat = Redeclarations.first(tree);
        if (repeat.isPresent()) {
            throw new Unsupported(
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

    private static Node parse(String code, CompilerOptions options) throws Unsupported {
        Compiler compiler = new Compiler(new SortingErrorManager(Set.of()));
        compiler.initOptions(options);
        Node tree;
        try {
            tree = compiler.parse(SourceFile.fromCode("script.js", code));
        } catch (RuntimeException | StackOverflowError e) {
            throw new Unsupported(0, "the JavaScript parser cannot follow this file");
        }
        if (!compiler.hasErrors()) return tree;
        JSError error = compiler.getErrors().get(0);
        throw new Unsupported(
                offset(code, error.getLineNumber(), error.getCharno()),
                error.getDescription().replace("Parse error. ", ""));
    }

    private static int offset(String code, int line, int columnFromZero) {
        return new Text("", code).offset(0, line, columnFromZero + 1);
    }
}
