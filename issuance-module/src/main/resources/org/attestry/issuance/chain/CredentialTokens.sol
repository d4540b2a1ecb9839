// SPDX-License-Identifier: UNLICENSED
pragma solidity ^0.8.24;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";

/// One template's credentials, a token each. A token stays with its holder until the issuer burns it.
/// CredentialTokens.bin is this file compiled: see docs/chains.md.
contract CredentialTokens is ERC721, Ownable {
    /// Stands in for the file of a token that is burnt, or that must never be minted.
    bytes32 private constant SPENT = bytes32(uint256(1));

    /// A file is kept as the SHA-256 hash of its content.
    bytes32 private immutable contractFile;
    mapping(uint256 id => bytes32) private files;

    error NotTransferable();

    constructor(string memory name_, bytes32 file) ERC721(name_, "VC") Ownable(msg.sender) {
        contractFile = file;
    }

    /// Passes over ids that were used before, so a repeat mints nothing.
    function mint(uint256[] calldata ids, address[] calldata holders, bytes32[] calldata hashes) external onlyOwner {
        for (uint256 i = 0; i < ids.length; i++) {
            if (files[ids[i]] == 0) {
                files[ids[i]] = hashes[i];
                _mint(holders[i], ids[i]);
            }
        }
    }

    /// An id that is not minted yet never will be.
    function burn(uint256[] calldata ids) external onlyOwner {
        for (uint256 i = 0; i < ids.length; i++) {
            files[ids[i]] = SPENT;
            if (_ownerOf(ids[i]) != address(0)) {
                _burn(ids[i]);
            }
        }
    }

    /// Crossmint's SDK knows a revoked credential by these very words.
    function ownerOf(uint256 id) public view override returns (address holder) {
        holder = _ownerOf(id);
        require(holder != address(0), "ERC721: invalid token ID");
    }

    function tokenURI(uint256 id) public view override returns (string memory) {
        ownerOf(id);
        return ipfsUri(files[id]);
    }

    function contractURI() external view returns (string memory) {
        return ipfsUri(contractFile);
    }

    function _update(address to, uint256 id, address auth) internal override returns (address) {
        if (to != address(0) && _ownerOf(id) != address(0)) {
            revert NotTransferable();
        }
        return super._update(to, id, auth);
    }

    /// The CID, version 1, of one raw block: 36 bytes in base32, padded with zero bits.
    function ipfsUri(bytes32 hash) private pure returns (string memory) {
        bytes32 alphabet = "abcdefghijklmnopqrstuvwxyz234567";
        bytes memory cid = abi.encodePacked(hex"01551220", hash, hex"00");
        bytes memory text = new bytes(58);
        for (uint256 i = 0; i < text.length; i++) {
            uint256 first = (i * 5) / 8;
            uint256 pair = (uint256(uint8(cid[first])) << 8) | uint8(cid[first + 1]);
            text[i] = alphabet[(pair >> (11 - ((i * 5) % 8))) & 31];
        }
        return string.concat("ipfs://b", string(text));
    }
}
