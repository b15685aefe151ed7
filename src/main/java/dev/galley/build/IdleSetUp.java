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
 * Set-up of Jinjava's that Galley has no use for, and that no option turns off: it makes 250 tags, filters and functions that
 * {@code Engine} replaces or hides, and four of Jackson's mappers. That is a sixth of a small build.
 */
final class IdleSetUp {
    private static final Map<String, String> METHODS = Map.of(
            "lib/exptest/ExpTestLibrary", "registerDefaults",
            "lib/filter/FilterLibrary", "registerDefaults",
            "lib/fn/FunctionLibrary", "registerDefaults",
            "lib/tag/TagLibrary", "registerDefaults",
            "JinjavaConfig", "setupObjectMapper",
            "objects/serialization/PyishSerializable", "<clinit>");

    private IdleSetUp() {}

    /** The classes with those methods emptied. One that a newer Jinjava lacks fails the build. */
    static List<ClassNode> emptied() throws IOException {
        List<ClassNode> classes = new ArrayList<>();
        for (Map.Entry<String, String> idle : METHODS.entrySet()) {
            String file = "/com/hubspot/jinjava/" + idle.getKey() + ".class";
            ClassNode type = new ClassNode();
            try (InputStream in = requireNonNull(IdleSetUp.class.getResourceAsStream(file), file)) {
                new ClassReader(in).accept(type, 0);
            }
            empty(type.methods.stream()
                    .filter(method -> method.name.equals(idle.getValue()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("Jinjava no longer has " + idle)));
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
