import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";
import { folders } from "./scripts/lint/folders.mjs";

// At run time, each folder imports only those before it. docs/architecture.md gives each one's job.
const order = [
  ...[
    "messages",
    "time",
    "types",
    "storage",
    "handles",
    "expr",
    "engine",
    "verbs",
    "schemas",
    "io",
    "presentation",
    "lazy",
  ].map((name) => `frame/${name}`),
  "extension",
  ...["analysis", "run", "protocol", "client", "export", "cli"].map((name) => `kernel/${name}`),
];

const tslabInternals = {
  regex: "^tslab/",
  message: "Deep imports of tslab belong in kernel/tslab/.",
};
const layers = (...names) => ({
  regex: `^(\\.\\./)+(${names.join("|")})(/|$)`,
  message: "Imports run from kernel/ to extension/ to frame/, never back.",
});
const defaultForColumnTypes = {
  selector:
    'SwitchStatement[discriminant.property.name="type"]:has(> SwitchCase[test.value=/^(int|float|bigint|date|timestamp)$/]) > SwitchCase[test=null]',
  message: "List every column type, so that the compiler asks for a case when one is added.",
};
const forbid = (...patterns) => ({ "@typescript-eslint/no-restricted-imports": ["error", { patterns }] });

export default tseslint.config(
  { ignores: ["dist", "out", ".venv", ".cache", "tests/promises/saved"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
      "@typescript-eslint/no-empty-object-type": ["error", { allowInterfaces: "always" }],
    },
  },
  {
    files: ["index.ts", "{frame,extension,kernel}/**/*.ts"],
    plugins: { typeframe: { rules: { folders } } },
    rules: {
      "no-restricted-syntax": ["error", defaultForColumnTypes],
      "typeframe/folders": ["error", ...order],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
    },
  },
  { files: ["frame/**"], rules: forbid(layers("extension", "kernel"), tslabInternals) },
  { files: ["extension/**"], rules: forbid(layers("kernel"), tslabInternals) },
  { files: ["kernel/**"], ignores: ["kernel/tslab/**"], rules: forbid(tslabInternals) },
);
