package org.attestry.formats.cose;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.attestry.formats.codec.Budget;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.StrictJson;

/**
 * Walks over CBOR without building anything. The library makes an object of every byte it is given,
 * and compares keys of any shape, so it gets only what has passed here.
 */
final class Outline {
  /** Room for the deepest JSON in the maps, lists and tags that carry it. */
  private static final int MAX_DEPTH = StrictJson.MAX_DEPTH + 4;

  /** So one call reads 200,000 items at most. */
  private static final int ITEM_STEPS = 100;

  private static final int BYTES = 2;
  private static final int TEXT = 3;
  private static final int LIST = 4;
  private static final int MAP = 5;
  private static final int TAG = 6;
  private static final int OPEN_ENDED = 31;
  private static final byte END = (byte) 0xff;

  private final ByteBuffer input;
  private final Budget budget;

  private Outline(byte[] bytes, Budget budget) {
    this.input = ByteBuffer.wrap(bytes);
    this.budget = budget;
  }

  /** Throws a {@code Failure} if the first item is cut short, too deep, or too much work. */
  static void check(byte[] bytes, Budget budget) {
    try {
      new Outline(bytes, budget).item(0);
    } catch (BufferUnderflowException e) {
      throw Failure.invalid("it ends too early");
    }
  }

  /** Gives the item's major type. */
  private int item(int depth) {
    if (depth > MAX_DEPTH) {
      throw Failure.invalid("it is nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
    budget.spend(ITEM_STEPS, "reading it");
    int head = input.get() & 0xff;
    int major = head >> 5;
    if ((head & OPEN_ENDED) == OPEN_ENDED) {
      while (!takesEnd()) {
        entry(major, depth);
      }
      return major;
    }
    long size = argument(head & OPEN_ENDED);
    switch (major) {
      case BYTES, TEXT -> input.position(input.position() + fitting(size));
      case LIST, MAP -> {
        for (int left = fitting(size); left > 0; left--) {
          entry(major, depth);
        }
      }
      case TAG -> item(depth + 1);
      default -> {}
    }
    return major;
  }

  private void entry(int container, int depth) {
    if (container == MAP && item(depth + 1) > TEXT) {
      throw Failure.invalid("a map's key is neither a number nor a string");
    }
    item(depth + 1);
  }

  private boolean takesEnd() {
    boolean end = input.mark().get() == END;
    if (!end) {
      input.reset();
    }
    return end;
  }

  private long argument(int minor) {
    return switch (minor) {
      case 24 -> Byte.toUnsignedLong(input.get());
      case 25 -> Short.toUnsignedLong(input.getShort());
      case 26 -> Integer.toUnsignedLong(input.getInt());
      case 27 -> input.getLong();
      default -> minor;
    };
  }

  private int fitting(long size) {
    if (size < 0 || size > input.remaining()) {
      throw new BufferUnderflowException();
    }
    return (int) size;
  }
}
