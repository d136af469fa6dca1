package org.downrange.link.linux;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.link.NativeFolder;

/** System calls, with the numbers that they have on x86-64 and AArch64. */
public final class Libc {
  public static final int READ_WRITE_NONBLOCKING_CLOEXEC = 02 | 04000 | 02000000;
  public static final long TUNSETIFF = 0x400454caL;
  public static final short IFF_TUN_NO_PI = 0x0001 | 0x1000;
  public static final short POLLIN = 1;
  public static final int EAGAIN = 11;

  static {
    NativeFolder.provide("jna.tmpdir", List.of());
    Native.register(Platform.C_LIBRARY_NAME);
  }

  private Libc() {}

  /** The last call's error, in words. */
  public static String error() {
    return strerror(Native.getLastError());
  }

  public static native int open(String path, int flags);

  public static native int close(int descriptor);

  public static native int ioctl(int descriptor, long request, ByteBuffer argument);

  public static native long read(int descriptor, ByteBuffer buffer, long length);

  public static native long write(int descriptor, ByteBuffer buffer, long length);

  public static native int poll(ByteBuffer descriptors, long count, int milliseconds);

  static native long sendmsg(int descriptor, ByteBuffer message, int flags);

  static native long recvmsg(int descriptor, ByteBuffer message, int flags);

  static native int getsockname(int descriptor, ByteBuffer name, ByteBuffer length);

  static native int getsockopt(
      int descriptor, int level, int name, ByteBuffer value, ByteBuffer length);

  static native int setsockopt(int descriptor, int level, int name, ByteBuffer value, int length);

  private static native String strerror(int number);
}
