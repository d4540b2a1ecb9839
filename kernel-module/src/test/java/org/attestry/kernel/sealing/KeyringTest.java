package org.attestry.kernel.sealing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Base64;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.storage.Ids;
import org.junit.jupiter.api.Test;

class KeyringTest {
  private final Secret masterKey = newMasterKey();
  private final Keyring keyring = new Keyring(masterKey);
  private final Sealer sealer = keyring.unlock(masterKey).orElseThrow();

  private static Secret newMasterKey() {
    return new Secret(Base64.getEncoder().encodeToString(Ids.randomBytes(32)));
  }

  @Test
  void opensOnlyUnderItsMasterKey() {
    byte[] sealed = sealer.seal(new byte[] {7}, "row/1");
    assertThat(keyring.unlock(masterKey).orElseThrow().open(sealed, "row/1")).containsExactly(7);
    assertThat(keyring.unlock(newMasterKey())).isEmpty();
  }

  @Test
  void aSealedValueCannotBeMovedOrAltered() {
    byte[] sealed = sealer.seal(new byte[] {7}, "row/1");
    assertThatThrownBy(() -> sealer.open(sealed, "row/2")).hasMessageContaining("altered or moved");
    sealed[sealed.length - 1] ^= 1;
    assertThatThrownBy(() -> sealer.open(sealed, "row/1")).hasMessageContaining("altered or moved");
  }

  @Test
  void aKeyedHashIsStableButDiffersByPurposeAndInstallation() {
    assertThat(sealer.keyedHash("a", "value"))
        .isEqualTo(keyring.unlock(masterKey).orElseThrow().keyedHash("a", "value"))
        .isNotEqualTo(sealer.keyedHash("b", "value"))
        .isNotEqualTo(
            new Keyring(masterKey).unlock(masterKey).orElseThrow().keyedHash("a", "value"));
  }
}
