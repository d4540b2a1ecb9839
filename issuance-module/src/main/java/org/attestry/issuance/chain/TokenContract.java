package org.attestry.issuance.chain;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonValue;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Hex;
import org.attestry.identity.ethereum.Keccak;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.outbound.CallFailed;
import org.web3j.abi.FunctionEncoder;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.Type;
import org.web3j.abi.datatypes.Utf8String;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.abi.datatypes.generated.Uint160;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.ContractUtils;

/** The calls of CredentialTokens.sol, as transaction data. */
public final class TokenContract {
  private static final String BYTECODE =
      Resources.text(TokenContract.class, "CredentialTokens.bin").strip();

  /**
   * How OpenZeppelin 4 and 5, Solmate, ERC721A and Solady say that a token does not exist. A node
   * may give a revert's reason in words, or only encoded.
   */
  private static final Pattern NO_SUCH_TOKEN =
      Pattern.compile(
          Stream.of("invalid token ID", "nonexistent token", "NOT_MINTED")
              .map(words -> words + "|" + HexFormat.of().formatHex(words.getBytes(UTF_8)))
              .collect(Collectors.joining("|", "", "|0x7e273289|0xdf2d9b42|0xceea21b6")),
          Pattern.CASE_INSENSITIVE);

  private static final String WORD = "0x\\p{XDigit}{64}";

  private TokenContract() {}

  public static String deploy(String name, byte[] fileHash) {
    return "0x" + BYTECODE + encode(new Utf8String(name), new Bytes32(fileHash));
  }

  public static String mint(List<Long> ids, List<Address> holders, List<byte[]> fileHashes) {
    // An address is encoded as the number that it is.
    return selector("mint(uint256[],address[],bytes32[])")
        + encode(
            numbers(ids),
            new DynamicArray<>(
                Uint160.class,
                holders.stream()
                    .map(holder -> new Uint160(new BigInteger(1, holder.bytes())))
                    .toList()),
            new DynamicArray<>(Bytes32.class, fileHashes.stream().map(Bytes32::new).toList()));
  }

  public static String burn(List<Long> ids) {
    return selector("burn(uint256[])") + encode(numbers(ids));
  }

  /** Whether a token of any ERC-721 contract has an owner. A node that fails is not an answer. */
  public static boolean exists(Node node, Address contract, BigInteger tokenId) throws CallFailed {
    return exists(node, contract, tokenId, "latest");
  }

  /** Whether it had one as of a block. */
  public static boolean exists(Node node, Address contract, BigInteger tokenId, String block)
      throws CallFailed {
    JsonValue answer =
        node.ask(
            "eth_call",
            Map.of(
                "to",
                contract.toString(),
                "data",
                selector("ownerOf(uint256)") + encode(new Uint256(tokenId))),
            block);
    if (saysNoSuchToken(answer)) {
      return false;
    }
    String owner =
        Documents.findText(node.resultOf("ownerOf", answer))
            .filter(word -> word.matches(WORD))
            .orElseThrow(() -> CallFailed.lasting("there is no ERC-721 contract at " + contract));
    return !owner.matches("0x0+");
  }

  /** Whether, as of a block, this nonce has made the contract whose code holds this file's hash. */
  public static boolean isDeployed(
      Node node, Address sender, long nonce, byte[] fileHash, String block) throws CallFailed {
    String address =
        ContractUtils.generateContractAddress(sender.lowerCase(), BigInteger.valueOf(nonce));
    return Documents.findText(node.call("eth_getCode", address, block))
        .orElseThrow(() -> node.refused("eth_getCode", "it gave no code"))
        .toLowerCase(Locale.ROOT)
        .contains(HexFormat.of().formatHex(fileHash));
  }

  /** Older nodes give what a call reverted with as its result. */
  static boolean saysNoSuchToken(JsonValue answer) {
    return RpcError.in(answer)
        .map(error -> error.error().toString())
        .or(() -> Documents.findText(answer, "result").filter(data -> !data.matches(WORD)))
        .filter(NO_SUCH_TOKEN.asPredicate())
        .isPresent();
  }

  private static DynamicArray<Uint256> numbers(List<Long> ids) {
    return new DynamicArray<>(Uint256.class, ids.stream().map(id -> new Uint256(id)).toList());
  }

  private static String selector(String signature) {
    return Hex.of(Arrays.copyOf(Keccak.of(signature), 4));
  }

  private static String encode(Type<?>... arguments) {
    return FunctionEncoder.encodeConstructor(List.of(arguments));
  }
}
