// Builds huge and hostile inputs, each in a process of its own under caps, and prints time and peak memory.
// npm run stress -- [--size 50000] [--seconds 120] [--heap 2048] [--format markdown] [PART-OF-A-NAME…]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { performance } from "node:perf_hooks";
import { parseArgs } from "node:util";
import { INPUTS } from "./stress-inputs.js";

const { values: settings, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: "string", default: "50000" },
    seconds: { type: "string", default: "120" },
    heap: { type: "string", default: "2048" },
    format: { type: "string", multiple: true, default: ["markdown"] },
  },
});

const BUILD = `
  import { UsageError, build, diff } from ${JSON.stringify(new URL("../dist/src/index.js", import.meta.url).href)};
  const options = JSON.parse(process.argv[2]);
  const { diagnostics } = await (options.old ? diff : build)(options).catch((error) => {
    if (error instanceof UsageError) return { diagnostics: [{ code: "(refused)", message: error.message }] };
    throw error;
  });
  const crash = diagnostics.find(({ code, message }) => code === "plugin-failed" || message.includes("extractor failed"));
  if (crash) throw new Error(crash.file + ": " + crash.message);
  console.log(JSON.stringify({ codes: [...new Set(diagnostics.map(({ code }) => code))], ...process.resourceUsage() }));`;

/** What a build of the files took, or why it did not finish. */
function measure({ "@options": own, ...files }) {
  const cwd = mkdtempSync(join(tmpdir(), "tagloom-stress-"));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    }
    const options = {
      cwd,
      cache: false,
      format: settings.format,
      paths: ["input.xml" in files ? "input.xml" : "."],
      ...own,
    };
    writeFileSync(join(cwd, ".build.mjs"), BUILD);
    const started = performance.now();
    const { status, error, stdout, stderr } = spawnSync(
      process.execPath,
      [`--max-old-space-size=${settings.heap}`, join(cwd, ".build.mjs"), JSON.stringify(options)],
      { encoding: "utf8", timeout: settings.seconds * 1000, killSignal: "SIGKILL" },
    );
    if (status === 0) return { seconds: (performance.now() - started) / 1000, ...JSON.parse(stdout) };
    return { failure: error?.code ?? /^(\w*Error|FATAL).*/m.exec(stderr)?.[0] ?? stderr };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

const printRow = (name, figures, note) =>
  console.log(`${name.padEnd(20)}${figures.map((figure) => figure.padStart(9)).join("")}  ${note}`);

printRow("input", ["seconds", "CPU s", "peak MB"], "diagnostics");
for (const [name, make] of INPUTS) {
  if (wanted.length > 0 && !wanted.some((part) => name.includes(part))) continue;
  const { failure, seconds, userCPUTime, systemCPUTime, maxRSS, codes } = measure(make(Number(settings.size)));
  if (failure === undefined) {
    const cpuSeconds = (userCPUTime + systemCPUTime) / 1e6;
    printRow(name, [seconds.toFixed(1), cpuSeconds.toFixed(1), (maxRSS / 1024).toFixed(0)], codes.join(" "));
  } else {
    printRow(name, ["-", "-", "-"], `FAILED: ${failure.slice(0, 200)}`);
    process.exitCode = 1;
  }
}
