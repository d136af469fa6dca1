package org.downrange.spacelink;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.layer.Reassembly;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Random damage never throws, never makes a layer grow, and never stops a stack for good. */
class DamageTest {
  private final Random random = new Random(3);

  private static StackSettings withoutCrc(StackSettings settings) {
    FrameSettings frames =
        settings.sendFrames() == null
            ? null
            : settings.sendFrames().toBuilder().errorControl(false).build();
    return new StackSettings(
        settings.packets(),
        frames,
        frames,
        settings.sendDelimiting(),
        settings.receiveDelimiting());
  }

  private List<String> units(SpaceLinkStack stack, int count) {
    int longest = Math.min(600, stack.sending().longestUnit());
    return Stream.generate(() -> Stacks.random(random, 1 + random.nextInt(longest)))
        .limit(count)
        .toList();
  }

  private ByteBuffer damaged(byte[] whole) {
    byte[] octets =
        random.nextInt(8) == 0
            ? Arrays.copyOf(whole, random.nextInt(whole.length + 20))
            : whole.clone();
    if (random.nextInt(20) == 0) {
      random.nextBytes(octets);
    }
    for (int i = random.nextInt(4); i > 0 && octets.length > 0; i--) {
      int at = random.nextInt(random.nextBoolean() ? Math.min(24, octets.length) : octets.length);
      octets[at] =
          (byte)
              (random.nextBoolean() ? octets[at] ^ (1 << random.nextInt(8)) : -random.nextInt(2));
    }
    return ByteBuffer.wrap(octets).asReadOnlyBuffer();
  }

  /** The octets of every array that can be reached from an object of ours. */
  private static long retained(Object object, Set<Object> seen) throws IllegalAccessException {
    if (object == null || !seen.add(object)) {
      return 0;
    } else if (object instanceof ByteBuffer buffer) {
      return buffer.capacity();
    }
    List<Object> parts = new ArrayList<>();
    if (object instanceof Map<?, ?> map) {
      parts.addAll(map.values());
    } else if (object instanceof Collection<?> all) {
      parts.addAll(all);
    } else if (object.getClass().getName().startsWith("org.downrange")) {
      for (java.lang.reflect.Field field : object.getClass().getDeclaredFields()) {
        field.setAccessible(true);
        parts.add(Modifier.isStatic(field.getModifiers()) ? null : field.get(object));
      }
    }
    long sum = 64;
    for (Object part : parts) {
      sum += retained(part, seen);
    }
    return sum;
  }

  /** With no CRC, the damage reaches every layer. */
  @ParameterizedTest
  @MethodSource("org.downrange.spacelink.Stacks#allOnEachMedium")
  void damageIsCountedAndTheStackGoesOn(StackSettings settings, SpaceLinkStack.Medium medium)
      throws IllegalAccessException {
    SpaceLinkStack stack = new SpaceLinkStack(withoutCrc(settings), medium, null);
    List<byte[]> wire =
        Stacks.send(stack, units(stack, 60)).stream().map(HexFormat.of()::parseHex).toList();
    for (int i = 0; i < 4000; i++) {
      stack
          .receiving()
          .accept(
              damaged(wire.get(i % wire.size())),
              unit -> assertThat(unit.remaining()).isLessThanOrEqualTo(Reassembly.LONGEST));
    }
    assertThat(retained(stack.receiving(), Collections.newSetFromMap(new IdentityHashMap<>())))
        .isLessThan(400_000);

    stack.receiving().end(unit -> {});
    assertThat(Stacks.drops(stack)).isNotEmpty();
    List<String> after = units(stack, 5);
    assertThat(Stacks.receive(stack, Stacks.send(stack, after))).isEqualTo(after);
  }

  @ParameterizedTest
  @EnumSource(names = {"TM", "AOS", "USLP"})
  void withACrcNoUnitComesOutChanged(FrameType type) {
    SpaceLinkStack stack =
        Stacks.loop(
            Stacks.PACKETS,
            Stacks.frames(type, 128).fixedLength(true).coding(Coding.marker(true)),
            SpaceLinkStack.Medium.STREAM);
    List<String> units = units(stack, 1000);
    List<String> wire =
        Stacks.send(stack, units).stream()
            .map(
                frame ->
                    random.nextInt(10) > 0
                        ? frame
                        : Stacks.hex(damaged(HexFormat.of().parseHex(frame))))
            .toList();
    List<String> received = Stacks.receive(stack, Stacks.recut(random, wire));
    assertThat(received).hasSizeBetween(600, 950);
    assertThat(units).containsSubsequence(received);
  }

  @Test
  void everyMapCannotHoldAUnitAtOnce() throws IllegalAccessException {
    SpaceLinkStack stack =
        Stacks.loop(
            null, Stacks.frames(FrameType.TC, 1024).segmentHeader(true).errorControl(false));
    for (int segment = 0; segment < 100; segment++) {
      for (int map = 0; map < 64; map++) {
        String frame =
            "20ab07ff00%02x".formatted((segment == 0 ? 0x40 : 0) | map) + "00".repeat(1018);
        assertThat(Stacks.receive(stack, List.of(frame))).isEmpty();
      }
    }
    assertThat(retained(stack.receiving(), Collections.newSetFromMap(new IdentityHashMap<>())))
        .isLessThan(400_000);
  }
}
