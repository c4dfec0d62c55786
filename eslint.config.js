import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";
import { importRule } from "./scripts/lint-imports.js";

/** What is in src. Imports run down this list, and never up. */
const LAYERS = [
  "plugin-entry.ts",
  "index.ts",
  "plugin.ts",
  "cli",
  "commands",
  "pipeline",
  "stages",
  "comments",
  "host",
  "model",
];

/** The folders of extractors that several languages use. */
const SHARED = ["dotnet", "manuals"];

const READ_THROUGH_DISK = "Use src/host/files/disk.ts, or a build may be skipped although this has changed.";

/** What may touch the machine by itself. */
const UNOBSERVED = [
  "src/host/files/disk.ts",
  // These stand above a build, or serve only those that are never skipped.
  "src/{cli,commands}/**",
  "src/plugin-entry.ts",
  "src/host/loading/load.ts",
  "src/host/files/{revision,revision-git,temporary}.ts",
  // These have no bearing on a result, or note what they leave.
  "src/host/threads/thread.ts",
  "src/stages/extract/cache.ts",
  "src/pipeline/units/store.ts",
  "src/stages/write/**",
  // These read only what ships with tagloom.
  "src/stages/extract/schema.ts",
  "src/stages/render/html/{math,search}.ts",
  "extractors/{dotnet/framework,manuals/manuals}.ts",
];

function objection(from, to) {
  const [top, layer, part] = from.split("/");
  const [otherTop, otherLayer, otherPart] = to.split("/");
  if (top !== "src") {
    const isOwn = top === otherTop && (layer === otherLayer || part === undefined || SHARED.includes(otherLayer));
    return isOwn || to === "src/plugin.ts" ? undefined : "A built-in uses only its own files and src/plugin.ts.";
  }
  if (otherTop !== "src") return from === "src/index.ts" ? undefined : "Only src/index.ts wires in the built-ins.";
  if (!LAYERS.includes(layer) || !LAYERS.includes(otherLayer)) return `src has only ${LAYERS.join(", ")}.`;
  if (LAYERS.indexOf(otherLayer) < LAYERS.indexOf(layer)) return `src/${layer} stands below src/${otherLayer}.`;
  if (layer === "stages" && otherLayer === "stages" && part !== otherPart)
    return "Stages share nothing but the tree; src/pipeline connects them.";
  return undefined;
}

export default defineConfig(
  { ignores: ["dist/", "out/"] },
  js.configs.recommended,
  {
    files: ["**/*.js", "**/*.mjs"],
    languageOptions: {
      globals: { process: "readonly", console: "readonly", URL: "readonly", Buffer: "readonly" },
    },
  },
  {
    files: ["docs-templates/**/*.js"],
    languageOptions: {
      globals: Object.fromEntries(
        ["window", "document", "localStorage", "matchMedia", "setTimeout"].map((name) => [name, "readonly"]),
      ),
    },
  },
  {
    files: ["{src,extractors,handlers,plugins}/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    plugins: { layout: { rules: { imports: importRule(import.meta.dirname, objection) } } },
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      eqeqeq: "error",
      "layout/imports": "error",
    },
  },
  {
    files: ["{src,extractors,handlers,plugins}/**/*.ts"],
    ignores: UNOBSERVED,
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(node:)?(fs|fs/promises|os|process|child_process)$", message: READ_THROUGH_DISK }] },
      ],
      "no-restricted-properties": ["error", { object: "process", property: "env", message: READ_THROUGH_DISK }],
    },
  },
);
