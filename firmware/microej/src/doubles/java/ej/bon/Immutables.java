package ej.bon;

import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;

/** A test double of B-ON's pool of objects in flash. */
public final class Immutables {
  /** Not in the real class: what the SDK's linker would have put there. */
  public static final Map<String, Object> POOL = new HashMap<>();

  private Immutables() {}

  public static Object get(String id) {
    Object found = POOL.get(id);
    if (found == null) {
      throw new NoSuchElementException(id);
    }
    return found;
  }
}
