import js from "@eslint/js";
import globals from "globals";

const MARKUP = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe"];

export default [
  js.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: ["error", "smart"], "prefer-const": "error" } },
  { files: ["tests/browser/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["src/output/page/*.js"],
    rules: {
      "no-eval": "error",
      "no-restricted-properties": ["error", ...MARKUP.map((property) => ({ property, message: "Names stay text." }))],
      // The files are joined by dropping each line that starts with `import`.
      "no-restricted-syntax": [
        "error",
        { selector: "ImportDeclaration[specifiers.length>8]", message: "An import must fit one line." },
        { selector: "ImportDefaultSpecifier, ImportNamespaceSpecifier", message: "Import by name." },
      ],
    },
  },
];
