package dev.galley.script;

import com.google.javascript.jscomp.CheckLevel;
import com.google.javascript.jscomp.CommandLineRunner;
import com.google.javascript.jscomp.CompilationLevel;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.DiagnosticGroups;
import com.google.javascript.jscomp.SortingErrorManager;
import com.google.javascript.jscomp.SourceFile;
import com.google.javascript.jscomp.WarningLevel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;

/** Joins scripts into one of ES5. It runs when Galley is built, since the jar lacks the parts of Closure that it needs. */
public final class Lowering {
    private Lowering() {}

    /** Takes the text of each script by its name. Their global names stay as they are. */
    public static String toEs5(SequencedMap<String, String> scripts) {
        CompilerOptions options = new CompilerOptions();
        CompilationLevel.SIMPLE_OPTIMIZATIONS.setOptionsForCompilationLevel(options);
        WarningLevel.QUIET.setOptionsForWarningLevel(options);
        options.setWarningLevel(DiagnosticGroups.UNDEFINED_VARIABLES, CheckLevel.OFF);
        options.setLanguageOut(CompilerOptions.LanguageMode.ECMASCRIPT5);
        options.setRewritePolyfills(false);
        options.setEmitUseStrict(false);
        Compiler compiler = new Compiler(new SortingErrorManager(Set.of()));
        List<SourceFile> inputs = scripts.entrySet().stream()
                .map(script -> SourceFile.fromCode(script.getKey(), script.getValue()))
                .toList();
        try {
            compiler.compile(CommandLineRunner.getBuiltinExterns(CompilerOptions.Environment.CUSTOM), inputs, options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (compiler.hasErrors())
            throw new IllegalArgumentException(compiler.getErrors().toString());
        return compiler.toSource();
    }
}
