// Compiles the token contract. Run directly, it rewrites the compiled form that the server ships.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import solc from "solc";

const FOLDER = new URL("../../issuance-module/src/main/resources/org/attestry/issuance/chain/", import.meta.url);
export const COMPILED = new URL("CredentialTokens.bin", FOLDER);

export function compile() {
  const input = {
    language: "Solidity",
    sources: { contract: { content: readFileSync(new URL("CredentialTokens.sol", FOLDER), "utf8") } },
    settings: {
      evmVersion: "cancun",
      optimizer: { enabled: true, runs: 200 },
      // Without a hash of the source, a changed comment leaves the bytecode as it is.
      metadata: { bytecodeHash: "none" },
      outputSelection: { contract: { CredentialTokens: ["abi", "evm.bytecode.object"] } },
    },
  };
  const load = (path) => ({ contents: readFileSync(new URL(`../node_modules/${path}`, import.meta.url), "utf8") });
  const output = JSON.parse(solc.compile(JSON.stringify(input), { import: load }));
  if (output.errors) throw new Error(output.errors.map((error) => error.formattedMessage).join("\n"));
  const { abi, evm } = output.contracts.contract.CredentialTokens;
  return { abi, bytecode: evm.bytecode.object };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(COMPILED, compile().bytecode + "\n");
