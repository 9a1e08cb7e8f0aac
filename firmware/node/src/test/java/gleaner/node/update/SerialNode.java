package gleaner.node.update;

import gleaner.core.Device;
import gleaner.core.Storage;
import java.io.ByteArrayOutputStream;

/** A node on the end of a line, just after power-up. */
final class SerialNode {
  final Device device;
  int ownRequests;

  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
  private final Framer framer = new Framer(sent::write);
  private final Updater updater;

  SerialNode(Storage storage) {
    device = Device.boot(storage);
    updater = new Updater(device.banks(), framer);
  }

  /** What the node sends in answer to these bytes. */
  byte[] hear(byte... line) {
    sent.reset();
    for (byte octet : line) {
      if (framer.accept(octet) && !updater.handle()) {
        ownRequests++;
      }
    }
    return sent.toByteArray();
  }
}
