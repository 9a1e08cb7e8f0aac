package gleaner.internal.javacard;

import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.T_BOOLEAN;
import static org.objectweb.asm.Opcodes.T_BYTE;
import static org.objectweb.asm.Opcodes.T_SHORT;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.util.Printer;

/**
 * Holds class files to the subset of Java that a card without int support runs, and to allocating
 * at install alone.
 */
final class Subset {
  private static final Set<String> OPCODES =
      Set.of(
          """
          NOP ACONST_NULL ICONST_M1 ICONST_0 ICONST_1 ICONST_2 ICONST_3 ICONST_4 ICONST_5 BIPUSH
          SIPUSH ILOAD ALOAD ISTORE ASTORE AALOAD BALOAD SALOAD AASTORE BASTORE SASTORE POP POP2 DUP
          DUP_X1 DUP_X2 DUP2 DUP2_X1 DUP2_X2 SWAP IADD ISUB IMUL IDIV IREM INEG ISHL ISHR IUSHR IAND
          IOR IXOR I2B I2S IFEQ IFNE IFLT IFGE IFGT IFLE IF_ICMPEQ IF_ICMPNE IF_ICMPLT IF_ICMPGE
          IF_ICMPGT IF_ICMPLE IF_ACMPEQ IF_ACMPNE IFNULL IFNONNULL GOTO TABLESWITCH LOOKUPSWITCH
          IRETURN ARETURN RETURN GETSTATIC PUTSTATIC GETFIELD PUTFIELD INVOKEVIRTUAL INVOKESPECIAL
          INVOKESTATIC INVOKEINTERFACE NEW NEWARRAY ANEWARRAY ARRAYLENGTH ATHROW CHECKCAST INSTANCEOF\
          """
              .split("\\s+"));

  private static final Set<Integer> ARRAY_TYPES = Set.of(T_BOOLEAN, T_BYTE, T_SHORT);
  private static final Set<String> AT_INSTALL = Set.of("<init>", "install");
  private static final String OBJECT = "java/lang/Object";

  private final Set<String> ownClasses;
  private final List<String> faults = new ArrayList<>();
  private String place = "";

  private Subset(Set<String> ownClasses) {
    this.ownClasses = ownClasses;
  }

  /** Every breach by these classes, which may use each other and javacard.framework. */
  static List<String> faults(List<byte[]> classFiles) {
    List<ClassNode> classes = new ArrayList<>();
    for (byte[] file : classFiles) {
      ClassNode node = new ClassNode();
      new ClassReader(file).accept(node, 0);
      classes.add(node);
    }
    Subset subset = new Subset(classes.stream().map(c -> c.name).collect(Collectors.toSet()));
    classes.forEach(subset::checkClass);
    return subset.faults;
  }

  private void checkClass(ClassNode type) {
    place = type.name;
    require((type.access & ACC_ENUM) == 0, "enum");
    checkType(Type.getObjectType(type.superName));
    type.interfaces.forEach(name -> checkType(Type.getObjectType(name)));
    for (FieldNode field : type.fields) {
      place = type.name + "." + field.name;
      require((field.access & (ACC_VOLATILE | ACC_TRANSIENT)) == 0, "modifier");
      checkType(Type.getType(field.desc));
    }
    for (MethodNode method : type.methods) {
      place = type.name + "." + method.name;
      require((method.access & (ACC_SYNCHRONIZED | ACC_NATIVE | ACC_VARARGS)) == 0, "modifier");
      require(!method.name.equals("<clinit>"), "static initializer");
      checkType(Type.getType(method.desc));
      if (method.localVariables != null) {
        method.localVariables.forEach(local -> checkType(Type.getType(local.desc)));
      }
      method.tryCatchBlocks.stream()
          .filter(block -> block.type != null)
          .forEach(block -> checkType(Type.getObjectType(block.type)));
      method.instructions.forEach(instruction -> checkInstruction(method, instruction));
      ShortFlow.uncastUses(type.name, method)
          .forEach(use -> require(false, "uncast int in " + use));
    }
  }

  private void checkInstruction(MethodNode method, AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode < 0) {
      return;
    }
    require(OPCODES.contains(Printer.OPCODES[opcode]), "opcode " + Printer.OPCODES[opcode]);
    boolean allocates = opcode == NEW || opcode == NEWARRAY || opcode == ANEWARRAY;
    if (instruction instanceof MethodInsnNode call) {
      checkType(Type.getObjectType(call.owner));
      checkType(Type.getType(call.desc));
      boolean ofObject = call.owner.equals(OBJECT) || call.owner.startsWith("[");
      require(!ofObject || Set.of("<init>", "equals").contains(call.name), "method " + call.name);
      allocates = call.name.startsWith("makeTransient");
    } else if (instruction instanceof FieldInsnNode field) {
      checkType(Type.getObjectType(field.owner));
    } else if (instruction instanceof TypeInsnNode named) {
      checkType(Type.getObjectType(named.desc));
    } else if (opcode == NEWARRAY) {
      require(ARRAY_TYPES.contains(((IntInsnNode) instruction).operand), "array of a wide type");
    }
    require(!allocates || AT_INSTALL.contains(method.name), "allocation after install");
  }

  private void checkType(Type type) {
    switch (type.getSort()) {
      case Type.VOID, Type.BOOLEAN, Type.BYTE, Type.SHORT -> {}
      case Type.METHOD -> {
        List.of(type.getArgumentTypes()).forEach(this::checkType);
        checkType(type.getReturnType());
      }
      case Type.ARRAY -> {
        require(type.getDimensions() == 1, "array of arrays");
        checkType(type.getElementType());
      }
      default -> {
        String name = type.getSort() == Type.OBJECT ? type.getInternalName() : "";
        require(
            ownClasses.contains(name)
                || name.equals(OBJECT)
                || name.startsWith("javacard/framework/"),
            "type " + type.getClassName());
      }
    }
  }

  private void require(boolean condition, String fault) {
    if (!condition) {
      faults.add(place + ": " + fault);
    }
  }
}
