package org.downrange.link.sle;

import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.Credentials;
import eu.dariolucia.ccsds.sle.utl.config.network.RemotePeer;
import eu.dariolucia.ccsds.sle.utl.pdu.PduFactoryUtil;
import eu.dariolucia.ccsds.sle.utl.si.AuthenticationModeEnum;
import eu.dariolucia.ccsds.sle.utl.si.HashFunctionEnum;
import eu.dariolucia.ccsds.sle.utl.si.PeerAbortReasonEnum;
import java.io.IOException;
import java.util.HexFormat;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Makes the user's credentials and checks the provider's (CCSDS 913.1-B). */
final class Authenticator {
  /** How old the provider's credentials may be. */
  private static final int DELAY_SECONDS = 600;

  /** Held, since a logger that is collected forgets its level. A failure is told in our words. */
  private static final Logger LIBRARY_LOG = Logger.getLogger(PduFactoryUtil.class.getName());

  static {
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  private final SleSettings settings;
  private final HashFunctionEnum hash;
  private byte[] password = {};
  private RemotePeer provider = new RemotePeer();

  Authenticator(SleSettings settings) {
    this.settings = settings;
    hash =
        settings.hash() == SleSettings.Hash.SHA_1
            ? HashFunctionEnum.SHA_1
            : HashFunctionEnum.SHA_256;
  }

  void load(SlePasswords.Source source) throws IOException {
    if (isRequired(true)) {
      SlePasswords passwords = source.read();
      password = passwords.initiator();
      provider =
          new RemotePeer(
              settings.responder(),
              AuthenticationModeEnum.ALL,
              hash,
              HexFormat.of().formatHex(passwords.responder()));
    }
  }

  private boolean isRequired(boolean bind) {
    return settings.authentication() == SleSettings.Authentication.ALL
        || (bind && settings.authentication() == SleSettings.Authentication.BIND);
  }

  Credentials make(boolean bind) {
    return PduFactoryUtil.buildCredentials(isRequired(bind), settings.initiator(), password, hash);
  }

  void check(Credentials credentials, boolean bind) throws PeerAbort {
    if (!isRequired(bind)) {
      return;
    }
    if (credentials.getUsed() == null) {
      throw new PeerAbort(
          PeerAbortReasonEnum.ACCESS_DENIED,
          "the provider sent no credentials; check the authentication level");
    }
    if (!isGenuine(credentials.getUsed().value)) {
      throw new PeerAbort(
          PeerAbortReasonEnum.ACCESS_DENIED,
          "the provider's credentials are wrong; check its password, the hash and both clocks");
    }
  }

  private boolean isGenuine(byte[] encoded) {
    try {
      return BerLengths.areSound(encoded)
          && PduFactoryUtil.performAuthentication(provider, encoded, DELAY_SECONDS);
    } catch (RuntimeException malformed) {
      return false;
    }
  }
}
