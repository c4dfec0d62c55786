// Loaded before the command line with --import. Below the working directory, names keep their letter case but match
// in any, as on Windows and macOS. A file that is replaced keeps its old spelling.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { basename, dirname, join, resolve, sep } from "node:path";

const ONE_PATH =
  "existsSync lstatSync mkdirSync openSync readFileSync readdirSync rmSync rmdirSync statSync writeFileSync";
const real = { ...fs };

function stored(path) {
  if (typeof path !== "string" || !resolve(path).startsWith(process.cwd() + sep)) return path;
  const parent = stored(dirname(resolve(path)));
  const entries = real.statSync(parent, { throwIfNoEntry: false })?.isDirectory() ? real.readdirSync(parent) : [];
  return join(parent, entries.find((name) => name.toLowerCase() === basename(path).toLowerCase()) ?? basename(path));
}

for (const name of ONE_PATH.split(" ")) fs[name] = (path, ...rest) => real[name](stored(path), ...rest);
fs.renameSync = (from, to) =>
  real.renameSync(stored(from), stored(from) === stored(to) ? join(stored(dirname(to)), basename(to)) : stored(to));
syncBuiltinESMExports();
