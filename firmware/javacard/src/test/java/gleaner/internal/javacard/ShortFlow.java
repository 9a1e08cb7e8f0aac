package gleaner.internal.javacard;

import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.util.Printer;

/**
 * Follows the values that may need more than 16 bits. A card keeps only their low half, so they may
 * go only into a cast, or into arithmetic whose low half depends on nothing else.
 */
final class ShortFlow extends BasicInterpreter {
  /** Of a type that the basic interpreter never gives a value. */
  private static final BasicValue WIDE = new BasicValue(Type.CHAR_TYPE);

  private static final Set<Integer> MAY_OVERFLOW =
      Set.of(IADD, ISUB, IMUL, INEG, ISHL, IDIV, IUSHR);
  private static final Set<Integer> LOW_HALF_ONLY =
      Set.of(IADD, ISUB, IMUL, INEG, ISHL, IAND, IOR, IXOR);

  private final Set<String> uses = new LinkedHashSet<>();

  private ShortFlow() {
    super(Opcodes.ASM7);
  }

  /** The opcodes in a method that would give a card another result than a JVM. */
  static Set<String> uncastUses(String owner, MethodNode method) {
    ShortFlow flow = new ShortFlow();
    try {
      new Analyzer<>(flow).analyze(owner, method);
    } catch (AnalyzerException e) {
      throw new IllegalStateException(e);
    }
    return flow.uses;
  }

  @Override
  public BasicValue copyOperation(AbstractInsnNode instruction, BasicValue value) {
    return instruction.getOpcode() == Opcodes.ISTORE
        ? flow(instruction, List.of(value), BasicValue.INT_VALUE)
        : value;
  }

  @Override
  public BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value)
      throws AnalyzerException {
    BasicValue result = super.unaryOperation(instruction, value);
    boolean casts =
        instruction.getOpcode() == Opcodes.I2S || instruction.getOpcode() == Opcodes.I2B;
    return casts ? result : flow(instruction, List.of(value), result);
  }

  @Override
  public BasicValue binaryOperation(AbstractInsnNode instruction, BasicValue a, BasicValue b)
      throws AnalyzerException {
    return flow(instruction, List.of(a, b), super.binaryOperation(instruction, a, b));
  }

  @Override
  public BasicValue ternaryOperation(
      AbstractInsnNode instruction, BasicValue a, BasicValue b, BasicValue c) {
    return flow(instruction, List.of(a, b, c), null);
  }

  @Override
  public BasicValue naryOperation(AbstractInsnNode instruction, List<? extends BasicValue> values)
      throws AnalyzerException {
    return flow(instruction, values, super.naryOperation(instruction, values));
  }

  @Override
  public BasicValue merge(BasicValue a, BasicValue b) {
    boolean mixed = Set.copyOf(List.of(a, b)).equals(Set.of(WIDE, BasicValue.INT_VALUE));
    return mixed ? WIDE : super.merge(a, b);
  }

  private BasicValue flow(
      AbstractInsnNode instruction, List<? extends BasicValue> operands, BasicValue result) {
    int opcode = instruction.getOpcode();
    boolean wide = operands.contains(WIDE);
    if (wide && !LOW_HALF_ONLY.contains(opcode)) {
      uses.add(Printer.OPCODES[opcode]);
      return result;
    }
    return wide || MAY_OVERFLOW.contains(opcode) ? WIDE : result;
  }
}
