package dev.galley.build;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Copies the compiled classes for the jar, with their lambdas and records linked. Java 17 links each at its first use, in
 * every run, and that is over a tenth of a small build. The classes mean the same with and without this step,
 * so they can be run and debugged as they were compiled.
 */
public final class Linker {
    private Linker() {}

    /** Takes the folder to read and the folder to replace. */
    public static void main(String[] folders) throws IOException {
        link(Path.of(folders[0]), Path.of(folders[1]));
    }

    static void link(Path from, Path to) throws IOException {
        if (Files.exists(to)) for (Path old : innermostFirst(to)) Files.delete(old);
        Map<String, ClassNode> classes = new TreeMap<>();
        for (Path file : innermostFirst(from)) {
            if (Files.isDirectory(file)) continue;
            if (file.toString().endsWith(".class")) {
                ClassNode type = new ClassNode();
                new ClassReader(Files.readAllBytes(file)).accept(type, 0);
                classes.put(type.name, type);
            } else {
                write(to.resolve(from.relativize(file)), Files.readAllBytes(file));
            }
        }
        for (ClassNode type : classes.values()) {
            ClassNode nest = requireNonNull(classes.get(requireNonNullElse(type.nestHostClass, type.name)));
            int count = 0;
            for (MethodNode method : type.methods) {
                for (AbstractInsnNode instruction : method.instructions.toArray()) {
                    if (!(instruction instanceof InvokeDynamicInsnNode call)) continue;
                    if (call.bsm.getOwner().equals("java/lang/runtime/ObjectMethods"))
                        RecordMethods.rewrite(type, method);
                    if (!call.bsm.getName().equals("metafactory")) continue;
                    LambdaClass lambda = new LambdaClass(type.name + "$$" + count++, nest.name, call);
                    nest.visitNestMember(lambda.name());
                    method.instructions.set(call, lambda.creation());
                    write(to.resolve(lambda.name() + ".class"), lambda.bytes());
                }
            }
        }
        for (ClassNode type : IdleSetUp.emptied()) classes.put(type.name, type);
        for (ClassNode type : classes.values()) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            type.accept(writer);
            write(to.resolve(type.name + ".class"), writer.toByteArray());
        }
    }

    private static List<Path> innermostFirst(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.sorted(Comparator.reverseOrder()).toList();
        }
    }

    private static void write(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, bytes);
    }
}
