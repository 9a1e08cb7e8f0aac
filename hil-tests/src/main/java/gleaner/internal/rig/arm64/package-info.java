/** The shipped node, with Pi4J's real providers, on an arm64 JVM under qemu-user. */
@NullMarked
package gleaner.internal.rig.arm64;

import org.jspecify.annotations.NullMarked;
