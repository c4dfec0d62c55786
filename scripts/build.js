// Installs and builds whatever is missing or stale. It uses only Node's own modules, as it runs before any install.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, cpSync, existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCES = ["src", "extractors", "handlers", "plugins"];
const GRAMMARS = [
  "tree-sitter-c-sharp/tree-sitter-c_sharp.wasm",
  "tree-sitter-cpp/tree-sitter-cpp.wasm",
  "tree-sitter-python/tree-sitter-python.wasm",
];
const SCRIPTS = ["build", "bundle", "precompile", "program"].map((name) => `scripts/${name}.js`);
const STAMP = "dist/.built";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

function run(command, args, shell = false) {
  // Standard output belongs to the caller: `npm pack` prints the tarball's name there.
  const { status } = spawnSync(command, args, { stdio: ["ignore", 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

function installMissing() {
  const wanted = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  if (wanted.every((name) => existsSync(join("node_modules", name, "package.json")))) return;
  // The location flags undo those inherited from `npm install -g`. Install scripts would compile the grammars.
  const location = ["--global=false", "--location=project", "--prefix", "."];
  run("npm", ["ci", ...location, "--include=dev", "--ignore-scripts", "--dry-run=false"], process.platform === "win32");
}

function sourceFiles() {
  return SOURCES.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => statSync(path).isFile())
    .sort();
}

function fingerprint(files) {
  const hash = createHash("sha256");
  for (const path of [...files, "package.json", "package-lock.json", "tsconfig.json", ...SCRIPTS]) {
    if (existsSync(path)) hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex");
}

async function compile(files, stamp) {
  rmSync("dist", { recursive: true, force: true });
  run(process.execPath, ["node_modules/typescript/bin/tsc", "--emitDeclarationOnly"]);

  for (const path of files.filter((name) => !name.endsWith(".ts"))) cpSync(path, join("dist", path));
  for (const grammar of GRAMMARS) {
    const name = basename(grammar, ".wasm");
    cpSync(join("node_modules", grammar), `dist/grammars/${name}.wasm`);
    cpSync(join("node_modules", grammar, "../LICENSE"), `dist/grammars/${name}.LICENSE`);
  }

  // The cache's keys hold this, so that no build takes another's results.
  writeFileSync("dist/build-id", stamp);
  await (await import("./bundle.js")).bundle(manifest);
  chmodSync(manifest.bin.tagloom, 0o755);
}

installMissing();
const files = sourceFiles();
const stamp = fingerprint(files);
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== stamp) {
  await compile(files, stamp);
  writeFileSync(STAMP, stamp);
}
