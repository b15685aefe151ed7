package dev.galley.build;

import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.RecordComponentNode;

/** A record's {@code equals} and {@code hashCode} as plain code, with the results of {@link java.lang.runtime.ObjectMethods}. */
final class RecordMethods {
    private static final Type OBJECTS = Type.getType(Objects.class);

    private final Type self;
    private final List<RecordComponentNode> components;
    private final GeneratorAdapter code;

    private RecordMethods(ClassNode record, MethodNode method) {
        self = Type.getObjectType(record.name);
        components = Objects.requireNonNullElse(record.recordComponents, List.of());
        code = new GeneratorAdapter(method, method.access, method.name, method.desc);
    }

    /** Gives a method that the compiler wrote a new body. {@code toString} is too rare to matter. */
    static void rewrite(ClassNode record, MethodNode method) {
        if (method.name.equals("toString")) return;
        method.instructions.clear();
        method.localVariables.clear();
        RecordMethods writer = new RecordMethods(record, method);
        if (method.name.equals("equals")) writer.writeEquals();
        else writer.writeHashCode();
    }

    private void writeEquals() {
        Label same = new Label();
        Label differs = new Label();
        code.loadThis();
        code.loadArg(0);
        code.ifCmp(self, GeneratorAdapter.EQ, same);
        code.loadArg(0);
        code.instanceOf(self);
        code.ifZCmp(GeneratorAdapter.EQ, differs);
        for (RecordComponentNode component : components) {
            code.loadThis();
            loadBoxed(component);
            code.loadArg(0);
            code.checkCast(self);
            loadBoxed(component);
            code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
            code.ifZCmp(GeneratorAdapter.EQ, differs);
        }
        answer(same, true);
        answer(differs, false);
    }

    private void answer(Label at, boolean value) {
        code.mark(at);
        code.visitFrame(Opcodes.F_NEW, 2, new Object[] {self.getInternalName(), "java/lang/Object"}, 0, new Object[0]);
        code.push(value);
        code.returnValue();
    }

    private void writeHashCode() {
        code.push(0);
        for (RecordComponentNode component : components) {
            code.push(31);
            code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
            code.loadThis();
            loadBoxed(component);
            code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
            code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
        }
        code.returnValue();
    }

    private void loadBoxed(RecordComponentNode component) {
        code.getField(self, component.name, Type.getType(component.descriptor));
        code.valueOf(Type.getType(component.descriptor));
    }
}
