import javascript from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config({
  files: ["page/*.js", "tests/*.js"],
  extends: [javascript.configs.recommended, typescript.configs.recommendedTypeChecked],
  languageOptions: {
    parserOptions: { project: ["tsconfig.json", "tsconfig.offline.json", "tests/tsconfig.json"] },
  },
  rules: {
    // The type checker knows the globals.
    "no-undef": "off",
    "@typescript-eslint/no-floating-promises": [
      "error",
      { allowForKnownSafeCalls: [{ from: "package", package: "node:test", name: "test" }] },
    ],
  },
});
