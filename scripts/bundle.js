// Joins the source into one script, and writes the entry files that load it. src/cli/launch/load.ts gives the reason.
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";

const SCRIPT_ENTRIES = ["cli/bin", "cli/launch/load", "cli/launch/worker"];
const FACADES = { index: "library", plugin: "plugin" };
const COMMON = { platform: "node", target: "node20", logLevel: "warning" };
const AS_SCRIPT = {
  ...COMMON,
  bundle: true,
  format: "cjs",
  metafile: true,
  minifyWhitespace: true,
  lineLimit: 200,
};
/**
 * The libraries of an ordinary build, and one whose default export would not survive outside. Every start reads the
 * whole program, so all others stay out of it.
 */
const BUILT_IN = ["commander", "github-slugger", "ignore", "markdown-it", "mustache"];

/** Gives the files that went in. A library that is no dependency of the package becomes a script in dist/vendor. */
async function buildProgram({ dependencies }) {
  const vendored = new Set();
  const place = ({ path, importer }) => {
    // Commander loads it for subcommands that are programs of their own, and tagloom has none.
    if (path === "node:child_process" && importer.includes("commander")) return { path, namespace: "unused" };
    if (importer.includes("node_modules") || isBuiltin(path) || BUILT_IN.includes(path)) return undefined;
    if (Object.keys(dependencies).some((name) => `${path}/`.startsWith(`${name}/`))) return { external: true };
    vendored.add(path);
    return { path: `./vendor/${path}.cjs`, external: true };
  };
  const setup = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^[^.]/ }, place);
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  };
  const program = await build({
    ...AS_SCRIPT,
    entryPoints: ["./scripts/program.js"],
    write: false,
    supported: { "dynamic-import": false, "regexp-unicode-property-escapes": true },
    define: { "import.meta.url": "programUrl" },
    plugins: [{ name: "place", setup }],
  });
  // Pure ASCII needs no decoding, and half the memory.
  const code = program.outputFiles[0].text.replace(
    /[\x80-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  writeFileSync("dist/program.cjs", `(function (module, require, programUrl) { "use strict"; ${code}\n})`);

  const entryPoints = [...vendored].map((name) => ({ in: name, out: name }));
  const vendor = await build({ ...AS_SCRIPT, entryPoints, outdir: "dist/vendor", outExtension: { ".js": ".cjs" } });
  return Object.keys({ ...program.metafile.inputs, ...vendor.metafile.inputs });
}

export async function bundle(manifest) {
  writeFileSync("dist/THIRD-PARTY-LICENSES", licencesOf(await buildProgram(manifest)));
  const alone = { ...COMMON, outbase: ".", outdir: "dist" };
  await build({ ...alone, entryPoints: ["src/host/loading/fresh-hooks.ts"] });
  await build({ ...alone, format: "cjs", entryPoints: SCRIPT_ENTRIES.map((name) => `src/${name}.ts`) });
  for (const name of SCRIPT_ENTRIES)
    writeFileSync(join("dist/src", name, "../package.json"), '{ "type": "commonjs" }\n');

  const { program } = (await import("../dist/src/cli/launch/load.js")).load();
  for (const [file, part] of Object.entries(FACADES)) {
    const exported = `export const { ${Object.keys(program[part]).join(", ")} } = load().program.${part};`;
    writeFileSync(`dist/src/${file}.js`, `import { load } from "./cli/launch/load.js";\n\n${exported}\n`);
  }
  const { status, stderr } = spawnSync(process.execPath, ["scripts/precompile.js"], { encoding: "utf8" });
  if (status !== 0) throw new Error(`the program could not be compiled in advance:\n${stderr}`);
}

function licencesOf(inputs) {
  const packages = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  return [...packages]
    .sort()
    .map((folder) => {
      const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
      if (!licence) throw new Error(`${name} has no licence file to ship with its code`);
      return `${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8")}`;
    })
    .join("\n\n");
}
