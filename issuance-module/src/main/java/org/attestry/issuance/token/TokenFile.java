package org.attestry.issuance.token;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.UUID;
import org.attestry.kernel.sealing.Sealer;
import org.bouncycastle.util.encoders.Base32;
import org.web3j.crypto.Hash;

/** The metadata of a contract or a token, under the name that IPFS gives its content. */
@Entity
@Table(name = "token_file")
public class TokenFile {
  /** CID version 1, a raw block, SHA-256, 32 bytes. */
  private static final byte[] CID_PREFIX = {0x01, 0x55, 0x12, 0x20};

  @Id private String cid;

  /** The template or the credential. */
  @Column(name = "subject_id")
  private UUID subjectId;

  @Column(name = "sealed_content")
  private byte[] sealedContent;

  protected TokenFile() {}

  TokenFile(UUID subject, byte[] content, Sealer sealer) {
    this.cid = cidOf(content);
    this.subjectId = subject;
    this.sealedContent = sealer.seal(content, "token_file/" + cid);
  }

  static String cidOf(byte[] content) {
    byte[] binary =
        ByteBuffer.allocate(CID_PREFIX.length + 32)
            .put(CID_PREFIX)
            .put(Hash.sha256(content))
            .array();
    return "b" + Base32.toBase32String(binary).replace("=", "").toLowerCase(Locale.ROOT);
  }

  UUID subject() {
    return subjectId;
  }

  byte[] content(Sealer sealer) {
    return sealer.open(sealedContent, "token_file/" + cid);
  }
}
