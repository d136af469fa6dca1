package org.downrange.remote.internal.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.downrange.model.io.AtomicFile;
import org.downrange.station.service.PrivateFile;
import org.downrange.wire.Words;

/** The key and certificate with which a station serves TLS. */
public record Identity(PrivateKey key, List<Certificate> chain) {
  /** The file's mode guards a key that we make. A store needs some password all the same. */
  private static final String PASSWORD = "downrange";

  private static final String ALIAS = "station";
  private static final Pattern KEY =
      Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]*)-----END PRIVATE KEY-----");

  /** Reads a chain and an unencrypted PKCS #8 key, both in PEM. */
  public static Identity read(Path certificate, Path key) throws IOException {
    List<Certificate> chain;
    try {
      // The key may be in the same file.
      byte[] pem =
          KEY.matcher(text(certificate))
              .replaceAll("")
              .strip()
              .getBytes(StandardCharsets.ISO_8859_1);
      chain =
          List.copyOf(
              CertificateFactory.getInstance("X.509")
                  .generateCertificates(new ByteArrayInputStream(pem)));
    } catch (CertificateException e) {
      chain = List.of();
    }
    if (chain.isEmpty()) {
      throw new IOException(certificate + " holds no certificate in PEM");
    }
    Matcher found = KEY.matcher(text(key));
    if (!found.find()) {
      throw new IOException(
          key + " holds no unencrypted PKCS #8 key; \"openssl pkey -in OLD -out NEW\" makes one");
    }
    try {
      PublicKey open = chain.get(0).getPublicKey();
      PrivateKey secret =
          KeyFactory.getInstance(open.getAlgorithm())
              .generatePrivate(
                  new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(found.group(1))));
      requirePair(secret, open);
      return new Identity(secret, chain);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException(key + " is not the key of " + certificate, e);
    }
  }

  private static String text(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(1 << 20), StandardCharsets.ISO_8859_1);
    }
  }

  private static void requirePair(PrivateKey secret, PublicKey open)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (open.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> open.getAlgorithm();
            });
    signature.initSign(secret);
    byte[] signed = signature.sign();
    signature.initVerify(open);
    if (!signature.verify(signed)) {
      throw new SignatureException("the keys are no pair");
    }
  }

  /** The workspace's own, which is made on first use for the address that is listened on. */
  public static Identity own(Path state, InetSocketAddress address) throws IOException {
    Path key = state.resolve("station.key");
    Path certificate = state.resolve("station.crt");
    if (Files.notExists(key) || Files.notExists(certificate)) {
      Identity made = make(state, address);
      try {
        PrivateFile.write(key, pem("PRIVATE KEY", made.key().getEncoded()));
        AtomicFile.write(certificate, pem("CERTIFICATE", made.chain().get(0).getEncoded()));
      } catch (CertificateException e) {
        throw new IOException(e);
      }
    }
    return read(certificate, key);
  }

  private static byte[] pem(String kind, byte[] der) {
    return ("-----BEGIN "
            + kind
            + "-----\n"
            + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der)
            + "\n-----END "
            + kind
            + "-----\n")
        .getBytes(UTF_8);
  }

  /** The JDK makes certificates only through its keytool. */
  private static Identity make(Path state, InetSocketAddress address) throws IOException {
    Path folder = Files.createTempDirectory(state, ".saving-");
    Path store = folder.resolve("station.p12");
    try {
      Process keytool =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                  "-genkeypair",
                  "-alias",
                  ALIAS,
                  "-keyalg",
                  "EC",
                  "-groupname",
                  "secp256r1",
                  "-startdate",
                  "-1d",
                  "-validity",
                  "7300",
                  "-dname",
                  "CN=Downrange station",
                  "-ext",
                  "san=" + String.join(",", names(address)),
                  "-storetype",
                  "PKCS12",
                  "-keystore",
                  store.toString(),
                  "-storepass",
                  PASSWORD)
              .redirectErrorStream(true)
              .start();
      keytool.getOutputStream().close();
      String said = new String(keytool.getInputStream().readAllBytes(), UTF_8).strip();
      if (keytool.onExit().join().exitValue() != 0) {
        throw new IOException(said);
      }
      KeyStore made = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
      return new Identity(
          (PrivateKey) made.getKey(ALIAS, PASSWORD.toCharArray()),
          List.of(made.getCertificate(ALIAS)));
    } catch (IOException | GeneralSecurityException e) {
      throw new IOException(
          "no certificate could be made, so give one with --certificate: " + Words.cause(e), e);
    } finally {
      Files.deleteIfExists(store);
      Files.deleteIfExists(folder);
    }
  }

  /** The names that a client such as curl may know the station by. */
  private static Set<String> names(InetSocketAddress address) throws IOException {
    Set<String> names = new LinkedHashSet<>(List.of("dns:localhost", "ip:127.0.0.1"));
    if (address.getHostString().matches("[A-Za-z][A-Za-z0-9.-]*")) {
      names.add("dns:" + address.getHostString());
    }
    Stream<InetAddress> all =
        address.getAddress().isAnyLocalAddress()
            ? NetworkInterface.networkInterfaces().flatMap(NetworkInterface::inetAddresses)
            : Stream.of(address.getAddress());
    all.forEach(each -> names.add("ip:" + each.getHostAddress().replaceFirst("%.*", "")));
    return names;
  }

  public String fingerprint() {
    return fingerprint(chain.get(0));
  }

  public static String fingerprint(Certificate certificate) {
    try {
      return Secrets.digest(certificate.getEncoded());
    } catch (CertificateException e) {
      throw new IllegalStateException(e);
    }
  }

  public SSLContext context() throws IOException {
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry(ALIAS, key, PASSWORD.toCharArray(), chain.toArray(Certificate[]::new));
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, PASSWORD.toCharArray());
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IOException("the certificate cannot be used: " + Words.cause(e), e);
    }
  }
}
