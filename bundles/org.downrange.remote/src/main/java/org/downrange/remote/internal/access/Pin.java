package org.downrange.remote.internal.access;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;

/** Trusts one certificate, by its fingerprint, whoever has signed it and whatever it names. */
public final class Pin extends X509ExtendedTrustManager {
  private final String fingerprint;
  private volatile String seen = "";

  public Pin(String fingerprint) {
    this.fingerprint = fingerprint;
  }

  /**
   * The fingerprint that a server shows. Nothing is sent to it, since the handshake is broken off.
   */
  public static String shownBy(InetSocketAddress server, int timeoutMillis) throws IOException {
    Pin none = new Pin("");
    try (SSLSocket socket = (SSLSocket) none.sockets().createSocket()) {
      socket.connect(server, timeoutMillis);
      socket.setSoTimeout(timeoutMillis);
      socket.startHandshake();
    } catch (IOException e) {
      if (none.seen.isEmpty()) {
        throw e;
      }
    }
    return none.seen;
  }

  public SSLSocketFactory sockets() {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new TrustManager[] {this}, null);
      return context.getSocketFactory();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether the session is with the pinned server, whose name then does not matter. */
  public boolean holds(SSLSession session) {
    try {
      return Identity.fingerprint(session.getPeerCertificates()[0]).equals(fingerprint);
    } catch (SSLPeerUnverifiedException e) {
      return false;
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    String shown = Identity.fingerprint(chain[0]);
    seen = shown;
    if (!shown.equals(fingerprint)) {
      throw new CertificateException(
          "its certificate has the fingerprint "
              + shown
              + ", not the pinned "
              + fingerprint
              + ". If \"station status\" on its machine shows the new one, give that as the fingerprint");
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    checkServerTrusted(chain, type);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    checkServerTrusted(chain, type);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    throw new CertificateException("a pin is for clients");
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    checkClientTrusted(chain, type);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    checkClientTrusted(chain, type);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }
}
