// Regenerates extractors/dotnet/framework/ from the reference packs of the installed .NET SDK.
// extractors/dotnet/framework.ts describes the format.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliCompressSync, constants } from "node:zlib";
import { findSdk, referenceAssemblies } from "../dotnet-sdk.js";

const BLOCK_CHARACTERS = 16_000;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The compiler's own library gives the IDs, so they are exact. */
function dump(sdk, core, all) {
  const scratch = mkdtempSync(join(tmpdir(), "tagloom-index-"));
  try {
    const compiler = join(sdk.folder, "Roslyn", "bincore");
    const roslyn = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"];
    for (const name of roslyn) cpSync(join(compiler, name), join(scratch, name));
    cpSync(join(compiler, "csc.runtimeconfig.json"), join(scratch, "Dump.runtimeconfig.json"));
    const references = [...core, ...roslyn.map((name) => join(scratch, name))].map((path) => `-r:${path}`);
    const program = join(scratch, "Dump.dll");
    const compile = [
      join(compiler, "csc.dll"),
      "-nologo",
      "-nowarn:1701",
      `-out:${program}`,
      ...references,
      here("Dump.cs"),
    ];
    execFileSync("dotnet", compile, { stdio: "inherit" });
    return execFileSync("dotnet", [program, ...all], { encoding: "utf8", maxBuffer: 2 ** 28 });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const sdk = findSdk();
if (!sdk) throw new Error("this script needs the .NET SDK");
const core = referenceAssemblies(sdk, "Microsoft.NETCore.App.Ref");
const web = referenceAssemblies(sdk, "Microsoft.AspNetCore.App.Ref");
const types = dump(sdk, core, [...core, ...web])
  .split(/\r?\n/)
  .filter(Boolean)
  .map((line) => line.split("\t"))
  .sort((a, b) => (a[1] < b[1] ? -1 : 1));

const blocks = [""];
const namespaces = { core: new Set(), web: new Set() };
const words = new Map();
const placeOf = (word) => (words.has(word) ? words : words.set(word, words.size)).get(word);
const lines = types.map(([assembly, id, outer, kind, parameters, bases, members]) => {
  if (blocks.at(-1).length + members.length > BLOCK_CHARACTERS) blocks.push("");
  blocks[blocks.length - 1] += `\n${id}\t${members}`;
  const pack = web.includes(assembly) ? "web" : "core";
  const path = id.split(".");
  const name = path.pop();
  if (!outer) path.forEach((_, index) => namespaces[pack].add(path.slice(0, index + 1).join(".")));
  const traits = [path.join("."), pack, kind, outer ? "nested" : "", parameters, ...bases.split(" ").filter(Boolean)];
  return [name, blocks.length - 1, ...traits.map(placeOf)].join(" ");
});
const packed = blocks.map((block) => brotliCompressSync(`${block}\n`));
const offsets = [0];
for (const { length } of packed) offsets.push(offsets.at(-1) + length);
const head = [offsets, namespaces.core, namespaces.web, words.keys()].map((list) => [...list].join(" "));

const folder = here("../../extractors/dotnet/framework");
mkdirSync(folder, { recursive: true });
// Unpacking takes as much memory again as the window has.
const small = { params: { [constants.BROTLI_PARAM_LGWIN]: 16 } };
writeFileSync(join(folder, "types.bin"), brotliCompressSync([...head, ...lines.sort()].join("\n"), small));
writeFileSync(join(folder, "members.bin"), Buffer.concat(packed));
console.log(`Indexed ${types.length} types from the reference packs of SDK ${sdk.version}.`);
