// Times tagloom and its peers on the folders given, as whole processes that take turns. docs/speed.md has the method.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const BIN = fileURLToPath(new URL("../dist/src/cli/bin.js", import.meta.url));
const DOXYFILE = `RECURSIVE=YES EXTRACT_ALL=YES GENERATE_XML=YES XML_PROGRAMLISTING=NO GENERATE_HTML=NO
GENERATE_LATEX=NO HAVE_DOT=NO QUIET=YES NUM_PROC_THREADS=2`.split(/\s/);
const SOURCE = /\.(cs|h|hpp|cpp|py)$/;
const COMMENT_START = /\/\/\/ <summary>|"""/;
const BUILT = /^Documented /;
const PEAK_REPORT = "process.on('exit',()=>console.log('peak',process.resourceUsage().maxRSS))";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "5" },
    doxygen: { type: "string", default: "doxygen" },
    docfx: { type: "string" },
    baseline: { type: "string" },
    rebuild: { type: "boolean", default: false },
  },
});
if (positionals.length === 0 || !(Number(values.runs) >= 1)) {
  console.error(
    "usage: npm run bench -- FOLDER... [--runs N] [--doxygen COMMAND] [--docfx COMMAND] [--baseline BIN.js] [--rebuild]",
  );
  process.exit(2);
}

const fromCaller = (path) => resolve(process.env.INIT_CWD ?? ".", path);

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => pattern.test(path) && statSync(path).isFile())
    .sort();

/** A run counts only if it exits with 0 and leaves files of the kind that it should write. */
function timed(command, args, place, written, env = {}) {
  const start = process.hrtime.bigint();
  const options = {
    cwd: place,
    env: { ...process.env, ...env },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: 2 ** 28,
  };
  const { status, signal, error, stdout } = spawnSync(command, args, options);
  const seconds = Number(process.hrtime.bigint() - start) / 1e9;
  if (status !== 0) return { failure: error?.message ?? (signal ? `ended by ${signal}` : `exit code ${status}`) };
  if (filesIn(place, written).length === 0) return { failure: "it wrote nothing" };
  return { seconds, megabytes: Number(/^peak (\d+)$/m.exec(stdout)?.[1]) / 1024 };
}

/** The cache is on, and starts empty in each place. */
function tagloom(folder, place, bin = BIN) {
  const probe = join(place, "peak.cjs");
  writeFileSync(probe, PEAK_REPORT);
  return timed(process.execPath, ["-r", probe, bin, "build", folder], place, /docs[/\\].*\.md$/, {
    TAGLOOM_CACHE_DIR: join(place, "cache"),
  });
}

/** Another build of tagloom, such as the last release. */
const baseline = (folder, place) => tagloom(folder, place, fromCaller(values.baseline));

function unchanged(folder, place) {
  const cold = tagloom(folder, place);
  return cold.failure ? cold : tagloom(folder, place);
}

/** A copy to edit. The whole repository comes along, since projects import files from above. */
function copyOf(folder, place) {
  let root = folder;
  while (root !== dirname(root) && !existsSync(join(root, ".git"))) root = dirname(root);
  if (root === dirname(root)) root = folder;
  cpSync(root, join(place, "copy"), { recursive: true, filter: (path) => basename(path) !== ".git" });
  mkdirSync(join(place, "copy", ".git"));
  const copy = join(place, "copy", relative(root, folder));
  const commented = filesIn(copy, SOURCE).filter((path) => COMMENT_START.test(readFileSync(path, "latin1")));
  const path = commented[commented.length >> 1];
  if (path === undefined) return { failure: "there is no comment to edit" };
  return {
    copy,
    reword: () => writeFileSync(path, readFileSync(path, "latin1").replace(COMMENT_START, "$&Edited. "), "latin1"),
    declare: () => appendFileSync(path, path.endsWith(".py") ? "\nclass Added: pass\n" : "\nclass Added {};\n"),
  };
}

function rebuild(folder, place) {
  const { copy, reword, failure } = copyOf(folder, place);
  if (failure) return { failure };
  const cold = tagloom(copy, place);
  reword();
  return cold.failure ? cold : tagloom(copy, place);
}

const serveComment = (folder, place) => serve(folder, place, "reword");
const serveDeclaration = (folder, place) => serve(folder, place, "declare");

/** From saving a file until the server has rebuilt and sent a page. */
async function serve(folder, place, kind) {
  const { copy, [kind]: edit, failure } = copyOf(folder, place);
  if (failure) return { failure };
  mkdirSync(join(place, "cache"));
  // The server takes files and folders that are only just written for edits.
  await setTimeout(3000);
  const env = { ...process.env, TAGLOOM_CACHE_DIR: join(place, "cache") };
  const server = spawn(process.execPath, [BIN, "serve", copy, "--port", "0"], {
    cwd: place,
    env,
    timeout: 300_000,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [output, errors] = [server.stdout, server.stderr].map((input) =>
    createInterface(input)[Symbol.asyncIterator](),
  );
  const nextMatch = async (lines, pattern) => {
    for (let line; !(line = await lines.next()).done;) if (pattern.test(line.value)) return pattern.exec(line.value)[0];
    throw new Error("the server ended");
  };
  try {
    await nextMatch(errors, BUILT);
    const url = await nextMatch(output, /http:\S+/);

    const start = process.hrtime.bigint();
    edit();
    await nextMatch(errors, BUILT);
    const { ok } = await globalThis.fetch(url);
    return ok ? { seconds: Number(process.hrtime.bigint() - start) / 1e9 } : { failure: "it sent no page" };
  } catch (error) {
    return { failure: error.message };
  } finally {
    if (server.kill()) await once(server, "exit");
  }
}

function doxygen(folder, place) {
  const isManaged = filesIn(folder, /\.h$/).some((path) => /\bref class\b/.test(readFileSync(path, "latin1")));
  writeFileSync(
    join(place, "Doxyfile"),
    [...DOXYFILE, `INPUT="${folder}"`, `CPP_CLI_SUPPORT=${isManaged ? "YES" : "NO"}`, ""].join("\n"),
  );
  return timed(values.doxygen, [], place, /xml[/\\]index\.xml$/);
}

/** DocFX reads the loose files, so that it does not have to restore or build. */
function docfx(folder, place) {
  const metadata = [
    { src: [{ src: folder, files: ["**/*.cs"] }], dest: "api", outputFormat: "markdown", allowCompilationErrors: true },
  ];
  writeFileSync(join(place, "docfx.json"), JSON.stringify({ metadata }));
  return timed(values.docfx, ["metadata", "docfx.json"], place, /api[/\\].*\.md$/);
}

async function measure(folder, tools, scratch) {
  const runs = new Map(tools.map((tool) => [tool, []]));
  for (let round = 0; round < Number(values.runs); round++) {
    for (const [tool, results] of runs) {
      if (results.at(-1)?.failure) continue;
      const place = join(scratch, tool.name);
      mkdirSync(place);
      results.push(await tool(folder, place));
      rmSync(place, { recursive: true });
    }
  }
  const median = (results) => results.sort((a, b) => a.seconds - b.seconds)[results.length >> 1];
  return new Map([...runs].map(([tool, results]) => [tool, results.find(({ failure }) => failure) ?? median(results)]));
}

const scratch = mkdtempSync(join(tmpdir(), "tagloom-bench-"));
const ratios = new Map([doxygen, baseline].map((tool) => [tool, []]));
try {
  for (const folder of positionals.map(fromCaller)) {
    const suitsDocfx = values.docfx !== undefined && filesIn(folder, /\.cs$/).length > 0;
    const tools = [
      tagloom,
      values.baseline !== undefined && baseline,
      values.rebuild && unchanged,
      values.rebuild && rebuild,
      values.rebuild && serveComment,
      values.rebuild && serveDeclaration,
      values.doxygen !== "" && doxygen,
      suitsDocfx && docfx,
    ].filter(Boolean);
    const results = await measure(folder, tools, scratch);
    const own = results.get(tagloom);
    console.log(basename(folder));
    for (const [tool, { seconds, megabytes, failure }] of results) {
      const ratio = seconds / own.seconds;
      const notes = [
        megabytes && `${megabytes.toFixed(0)} MB`,
        tool !== tagloom && ratio && `${ratio.toFixed(2)} times tagloom's`,
      ];
      console.log(
        `  ${tool.name.padEnd(16)} ${failure ? `failed: ${failure}` : [`${seconds.toFixed(2)} s`, ...notes].filter(Boolean).join(", ")}`,
      );
      if (ratio) ratios.get(tool)?.push(ratio);
      if (failure && tool !== doxygen && tool !== docfx) process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
for (const [tool, all] of ratios) {
  if (all.length < 2) continue;
  const mean = all.reduce((product, ratio) => product * ratio) ** (1 / all.length);
  const name = tool === doxygen ? "Doxygen" : "The baseline";
  console.log(`${name}'s time over tagloom's, geometric mean of ${all.length}: ${mean.toFixed(2)}`);
}
