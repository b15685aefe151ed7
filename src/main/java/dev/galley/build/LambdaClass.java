package dev.galley.build;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The class that {@link java.lang.invoke.LambdaMetafactory} would make for a call site.
 *
 * @param nest the class whose private members it may reach
 */
record LambdaClass(String name, String nest, InvokeDynamicInsnNode call) {
    /** What takes the call site's place. It has the same arguments and result. */
    MethodInsnNode creation() {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, name, "of", call.desc);
    }

    byte[] bytes() {
        ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        String[] implemented = {Type.getReturnType(call.desc).getInternalName()};
        out.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC, name, null, "java/lang/Object", implemented);
        out.visitNestHost(nest);

        Method constructor = new Method("<init>", Type.VOID_TYPE, captured());
        GeneratorAdapter code = new GeneratorAdapter(0, constructor, null, null, out);
        code.loadThis();
        code.invokeConstructor(Type.getType(Object.class), new Method("<init>", "()V"));
        for (int i = 0; i < captured().length; i++) {
            out.visitField(Opcodes.ACC_FINAL, "f" + i, captured()[i].getDescriptor(), null, null);
            code.loadThis();
            code.loadArg(i);
            code.putField(self(), "f" + i, captured()[i]);
        }
        end(code);

        code = new GeneratorAdapter(Opcodes.ACC_STATIC, new Method("of", call.desc), null, null, out);
        code.newInstance(self());
        code.dup();
        code.loadArgs();
        code.invokeConstructor(self(), constructor);
        end(code);

        Type erased = (Type) call.bsmArgs[0];
        code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, new Method(call.name, erased.getDescriptor()), null, null, out);
        forward(code, erased, (Handle) call.bsmArgs[1], (Type) call.bsmArgs[2]);
        end(code);
        return out.toByteArray();
    }

    /** Calls the target with what was captured, and then with the arguments. */
    private void forward(GeneratorAdapter code, Type erased, Handle target, Type declared) {
        Type owner = Type.getObjectType(target.getOwner());
        boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
        List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        if (constructs) {
            code.newInstance(owner);
            code.dup();
        } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
            wanted.add(0, owner);
        }
        for (int i = 0; i < captured().length; i++) {
            code.loadThis();
            code.getField(self(), "f" + i, captured()[i]);
        }
        for (int i = 0; i < erased.getArgumentCount(); i++) {
            code.loadArg(i);
            convert(code, erased.getArgumentTypes()[i], declared.getArgumentTypes()[i]);
            convert(code, declared.getArgumentTypes()[i], wanted.get(captured().length + i));
        }
        int opcode =
                switch (target.getTag()) {
                    case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
                    case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
                    case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
                    case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
                    default -> throw new IllegalArgumentException(name + " has a target of a new kind: " + target);
                };
        code.visitMethodInsn(opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
        if (erased.getReturnType().getSort() != Type.VOID)
            convert(code, constructs ? owner : Type.getReturnType(target.getDesc()), erased.getReturnType());
    }

    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (from.equals(to)) return;
        if (isPrimitive(from) && isPrimitive(to)) code.cast(from, to);
        else if (isPrimitive(from)) code.valueOf(from);
        else if (!isPrimitive(to)) code.checkCast(to);
        else if (!from.equals(Type.getType(Character.class))) code.unbox(to);
        else {
            // The one box that widens to a number without being a Number.
            code.unbox(Type.CHAR_TYPE);
            code.cast(Type.INT_TYPE, to);
        }
    }

    private static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }

    private static void end(GeneratorAdapter code) {
        code.returnValue();
        code.endMethod();
    }

    private Type self() {
        return Type.getObjectType(name);
    }

    private Type[] captured() {
        return Type.getArgumentTypes(call.desc);
    }
}
