/** The XML documentation of one package: as unpacked, or else from its archive. */
import { createHash } from "node:crypto";
import { join, posix } from "node:path";
import { LIMITS, type ProjectContext, disk, entriesOf } from "../../src/plugin.js";
import { nearestFramework } from "./target-frameworks.js";

/** Reference assemblies are what the compiler sees, so they go first. */
const GROUPS = ["ref", "lib"];
const MOST_UNPACKED_BYTES = 4 * LIMITS.fileBytes;

/** What was last taken from each archive, since the projects of a repository mostly use the same packages. */
const unpacked = new Map<string, { stamp: string; texts: string[] }>();

/** The texts of the XML files for a framework. */
export async function documentsOfPackage(
  folder: string,
  framework: string,
  context: ProjectContext,
): Promise<string[]> {
  const onDisk = documentsAmong(
    GROUPS.flatMap((group) => filesIn(folder, group)),
    framework,
  );
  if (onDisk.length > 0) return onDisk.flatMap((file) => context.readText(join(folder, file)) ?? []);

  // With NUGET_XMLDOC_MODE=skip, a restore unpacks everything but these files.
  const archive = entriesOf(folder).find((entry) => entry.name.endsWith(".nupkg") && !entry.isDirectory());
  if (!archive) return [];
  const path = join(folder, archive.name);
  try {
    return await documentsInArchive(path, framework);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    const message = `this package cannot be unpacked (${cause}); delete its folder and run \`dotnet restore\``;
    context.report("warning", "unreadable-file", message, { file: context.nameOf(path), line: 1 });
    return [];
  }
}

/** The files of a group and of its frameworks' folders, by their paths in the package. */
function filesIn(folder: string, group: string): string[] {
  return entriesOf(join(folder, group)).flatMap((entry) => {
    const path = `${group}/${entry.name}`;
    return entry.isFile() ? path : entriesOf(join(folder, path)).map(({ name }) => `${path}/${name}`);
  });
}

function documentsAmong(files: readonly string[], framework: string): string[] {
  for (const group of GROUPS) {
    const frameworks = files.flatMap((file) => {
      const [first, second = "", ...rest] = file.split("/");
      return first === group && rest.length > 0 ? second : [];
    });
    const nearest = posix.join(group, nearestFramework([...new Set(frameworks)], framework) ?? "");
    const documents = files.filter((file) => posix.dirname(file) === nearest && /\.xml$/i.test(file));
    if (documents.length > 0) return documents.sort();
  }
  return [];
}

async function documentsInArchive(path: string, framework: string): Promise<string[]> {
  const { unzipSync } = await import("fflate");
  const bytes = disk.bytes(path);
  const stamp = `${framework} ${createHash("sha256").update(bytes).digest("hex")}`;
  const known = unpacked.get(path);
  if (known?.stamp === stamp) return known.texts;

  const sizes = new Map<string, number>();
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (originalSize <= LIMITS.fileBytes) sizes.set(name, originalSize);
      return false;
    },
  });
  const wanted = documentsAmong([...sizes.keys()], framework);
  if (wanted.reduce((sum, name) => sum + (sizes.get(name) ?? 0), 0) > MOST_UNPACKED_BYTES)
    throw new Error(`its XML files hold more than ${MOST_UNPACKED_BYTES / 2 ** 20} MB`);
  const names = new Set(wanted);
  const contents = unzipSync(bytes, {
    filter: ({ name, originalSize }) => originalSize <= LIMITS.fileBytes && names.has(name),
  });
  const texts = wanted.map((name) => decodeXml(contents[name] as Uint8Array));
  unpacked.set(path, { stamp, texts });
  return texts;
}

/** With LF line ends, and without the control characters that a saved tree could not hold. */
function decodeXml(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding)
    .decode(bytes)
    .replace(/\r\n?/g, "\n")
    .replace(/[^\t\n\P{Cc}]/gu, "");
}
