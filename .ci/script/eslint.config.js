// Run from the top of the checkout, as .ci/check-scripts does.
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig({
  files: ["internal/**/*.js", "cmd/**/*.js"],
  extends: [js.configs.recommended, typescript.configs.strictTypeChecked],
  languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } },
  rules: {
    "no-undef": "off", // the type check knows the browser's globals
    eqeqeq: "error",
    "no-eval": "error",
    "prefer-const": "error",
  },
});
