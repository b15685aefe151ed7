package dev.galley.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Set-up of libraries that Galley has no use for, and that no option turns off. Jinjava makes 250 tags, filters and functions
 * that {@code Engine} replaces or hides, and four of Jackson's mappers: a sixth of a small build. The Nu Html Checker proves
 * again that its own schemas are legal: half the time of reading them.
 */
final class IdleSetUp {
    private static final String JINJAVA = "com/hubspot/jinjava/";
    private static final Map<String, String> METHODS = Map.of(
            JINJAVA + "lib/exptest/ExpTestLibrary",
            "registerDefaults",
            JINJAVA + "lib/filter/FilterLibrary",
            "registerDefaults",
            JINJAVA + "lib/fn/FunctionLibrary",
            "registerDefaults",
            JINJAVA + "lib/tag/TagLibrary",
            "registerDefaults",
            JINJAVA + "JinjavaConfig",
            "setupObjectMapper",
            JINJAVA + "objects/serialization/PyishSerializable",
            "<clinit>",
            "nu/validator/vendor/thaiopensource/relaxng/impl/ElementPattern",
            "checkRestrictions");

    private IdleSetUp() {}

    /** The classes with those methods emptied. One that a newer library lacks fails the build. */
    static List<ClassNode> emptied() throws IOException {
        List<ClassNode> classes = new ArrayList<>();
        for (Map.Entry<String, String> idle : METHODS.entrySet()) {
            String file = "/" + idle.getKey() + ".class";
            ClassNode type = new ClassNode();
            try (InputStream in = requireNonNull(IdleSetUp.class.getResourceAsStream(file), file)) {
                new ClassReader(in).accept(type, 0);
            }
            empty(type.methods.stream()
                    .filter(method -> method.name.equals(idle.getValue()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("there is no longer a " + idle)));
            classes.add(type);
        }
        return classes;
    }

    private static void empty(MethodNode method) {
        method.instructions.clear();
        method.tryCatchBlocks.clear();
        method.localVariables = List.of();
        boolean isVoid = method.desc.endsWith(")V");
        if (!isVoid) method.visitInsn(Opcodes.ACONST_NULL);
        method.visitInsn(isVoid ? Opcodes.RETURN : Opcodes.ARETURN);
    }
}
