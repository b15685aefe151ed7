import js from "@eslint/js";

export default [
  { ignores: ["target/", "docs/"] },
  js.configs.recommended,
  {
    files: ["src/main/**/*.js", "templates/**/*.js"],
    languageOptions: { sourceType: "script" },
    // The live client's files share one scope. The type checker sees them together, and finds undefined names.
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }], eqeqeq: "error" },
  },
  { files: ["src/vscode/*.js"], languageOptions: { sourceType: "commonjs", globals: { process: "readonly" } } },
  { files: ["templates/search/*.js"], languageOptions: { sourceType: "module" }, rules: { "no-control-regex": "off" } },
];
