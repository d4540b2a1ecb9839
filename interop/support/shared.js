// Third-party test data, which is kept outside the project. Without it, a test is skipped.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const FOLDER = new URL("../../../shared/", import.meta.url);

/** Options for a test that reads it. */
export const needsShared = { skip: !existsSync(FOLDER) && "Third-party test data is absent" };
export const sharedPath = (name) => fileURLToPath(new URL(name, FOLDER));
export const sharedBytes = (name) => readFileSync(new URL(name, FOLDER));
export const sharedText = (name) => sharedBytes(name).toString();
export const sharedJson = (name) => JSON.parse(sharedText(name));
export const corpus = () => sharedText("corpus/subjects.jsonl").trim().split("\n").map((line) => JSON.parse(line));
