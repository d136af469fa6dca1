package org.downrange.acceptance;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import javassist.bytecode.MethodInfo;

/** The classes that a product exports to other people's programs, without their code. */
public final class ApiRecord {
  /** The bundles of docs/embedding.md. */
  private static final String PROMISED =
      "org\\.downrange\\.(wire|cfdp|scps|cattp|link|capture|model|pics|station)_.*";

  final Map<String, ClassFile> classes = new TreeMap<>();

  ApiRecord(Path plugins) throws IOException {
    try (Stream<Path> all = Files.list(plugins)) {
      for (Path jar :
          all.filter(each -> each.getFileName().toString().matches(PROMISED)).toList()) {
        read(jar);
      }
    }
  }

  /** Records a release. Takes its plugins folder, and the jar to write. */
  public static void main(String[] arguments) throws IOException {
    new ApiRecord(Path.of(arguments[0])).write(Path.of(arguments[1]));
  }

  private void read(Path bundle) throws IOException {
    try (JarFile jar = new JarFile(bundle.toFile())) {
      String header = jar.getManifest().getMainAttributes().getValue("Export-Package");
      List<String> exported =
          Stream.of(header.replaceAll("\"[^\"]*\"", "").split(","))
              .filter(clause -> !clause.contains("x-friends") && !clause.contains("x-internal"))
              .map(clause -> clause.split(";")[0].strip().replace('.', '/'))
              .toList();
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.endsWith(".class") && exported.contains(name.replaceFirst("/[^/]*$", ""))) {
          ClassFile type = new ClassFile(new DataInputStream(jar.getInputStream(entry)));
          if (isVisible(type.getAccessFlags())) {
            classes.put(name, withoutCode(type));
          }
        }
      }
    }
  }

  private static ClassFile withoutCode(ClassFile type) {
    type.getMethods().removeIf(method -> !isVisible(method.getAccessFlags()));
    type.getFields().removeIf(field -> !isVisible(field.getAccessFlags()));
    type.getMethods().forEach(MethodInfo::removeCodeAttribute);
    type.removeAttribute("BootstrapMethods");
    type.removeAttribute("Record");
    type.compact();
    return type;
  }

  private static boolean isVisible(int flags) {
    return AccessFlag.isPublic(flags) || AccessFlag.isProtected(flags);
  }

  Path write(Path jar) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, ClassFile> each : classes.entrySet()) {
        ZipEntry entry = new ZipEntry(each.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        each.getValue().write(new DataOutputStream(zip));
      }
    }
    return jar;
  }
}
