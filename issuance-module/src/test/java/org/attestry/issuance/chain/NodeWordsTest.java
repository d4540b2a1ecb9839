package org.attestry.issuance.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.TestJson.json;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeWordsTest {
  private static RpcError error(int code, String message) {
    return new RpcError(json("{'code': %s, 'message': '%s'}", code, message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TAKEN | already known
          TAKEN | AlreadyKnown
          TAKEN | Known transaction
          TAKEN | ALREADY_EXISTS: already known
          TAKEN | transaction already imported
          TAKEN | Pool(AlreadyImported)
          NONCE_USED | nonce too low: next nonce 5, tx nonce 4
          NONCE_USED | OldNonce, Current nonce: 5, nonce of rejected tx: 4
          CONTESTED | replacement transaction underpriced
          CONTESTED | ReplacementNotAllowed
          OVER_CAP | tx fee (1.10 ether) exceeds the configured cap (1.00 ether)
          OVER_CAP | Transaction fee cap exceeded
          UNDER_BASE_FEE | max fee per gas less than block base fee
          UNDER_BASE_FEE | Gas price below current base fee
          UNDERPRICED | transaction underpriced
          UNDERPRICED | transaction gas price below minimum: gas tip cap 1, minimum needed 25
          UNDERPRICED | FeeTooLowToCompete
          TOO_LARGE | exceeds block gas limit
          TOO_LARGE | oversized data
          TOO_LARGE | gas limit reached
          TOO_LARGE | Transaction gas limit cap exceeded
          NO_FUNDS | insufficient funds for gas * price + value
          NO_FUNDS | Upfront cost exceeds account balance
          REFUSED | unknown transaction type
          REFUSED | nonce too high
          """)
  void eachClientsWordsAreUnderstood(Handover.Outcome outcome, String words) {
    assertThat(Handover.of(words).outcome()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true | 429 | Too Many Requests
          true | -32005 | limit exceeded
          true | -32000 | Your app has exceeded its compute units per second capacity
          true | -32007 | 15/second request limit reached
          false | -32005 | Transaction gas limit exceeds block gas limit
          false | -32000 | account limit exceeded
          false | 3 | execution reverted: rate limit
          """)
  void aRateLimitIsToldFromOtherLimits(boolean limited, int code, String message) {
    assertThat(error(code, message).isRateLimit()).isEqualTo(limited);
  }

  @Test
  void aPauseThatIsAskedForIsRead() {
    assertThat(new RpcError(json("{'data': {'backoff_seconds': 1.5}}")).backoff())
        .contains(Duration.ofMillis(1500));
    assertThat(error(429, "Too Many Requests").backoff()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          true | {'error': {'message': 'execution reverted: ERC721: invalid token ID'}}
          true | {'error': {'message': 'VM execution error.', 'data': 'Reverted 0x7E27328900'}}
          true | {'error': {'message': 'reverted', 'data': {'data': '0x08c379a04e4f545f4d494e544544'}}}
          true | {'result': '0xceea21b6', 'error': null}
          false | {'error': {'message': 'execution reverted'}}
          false | {'error': {'message': 'header not found'}}
          false | {'result': '0x7e27328900000000000000000000000000000000000000000000000000000000'}
          """)
  void onlyARevertThatSaysSoMeansNoToken(boolean absent, String answer) {
    assertThat(TokenContract.saysNoSuchToken(json(answer))).isEqualTo(absent);
  }
}
