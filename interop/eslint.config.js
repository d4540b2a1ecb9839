import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", "**/node_modules/", "data/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { ignores: ["war/"], languageOptions: { globals: globals.node } },
  { files: ["war/**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
];
