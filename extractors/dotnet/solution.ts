import { dirname, win32 } from "node:path";
import { type Element, type ProjectContext, elementsOf, locate } from "../../src/plugin.js";

export function isSolution(fileName: string): boolean {
  return /\.sln[xf]?$/.test(fileName);
}

/** The projects of a .sln, .slnx or .slnf file. */
export function readSolution(path: string, context: ProjectContext): string[] {
  return listedIn(path, context).flatMap(({ written, line }) => {
    // Solution folders and web sites are listed like projects.
    if (!/\.\w*proj$/i.test(written)) return [];
    const found = locate(dirname(path), written);
    if (found === undefined) context.report("warning", "project-problem", `there is no project ${written}`, { line });
    else if (context.mayRead(found)) return [found];
    else {
      const message = `${written} is outside the repository and is not read; --root widens what is read`;
      context.report("warning", "outside-root", message, { line });
    }
    return [];
  });
}

interface Listed {
  written: string;
  line: number;
}

function listedIn(path: string, context: ProjectContext): Listed[] {
  if (/x$/i.test(path)) return listedInXml(context.readXml(path));
  const text = context.readText(path);
  if (text === undefined) return [];
  return /f$/i.test(path) ? listedInFilter(text, context) : listedInText(text);
}

/** A filter gives its projects from the folder of its solution, and that from its own. */
function listedInFilter(text: string, context: ProjectContext): Listed[] {
  let cause = 'it needs "solution" with "path" and "projects"';
  try {
    const filter = JSON.parse(text) as { solution?: { path?: unknown; projects?: unknown } } | null;
    const { path, projects } = filter?.solution ?? {};
    if (typeof path === "string" && Array.isArray(projects))
      return projects.map((project) => ({ written: win32.join(win32.dirname(path), String(project)), line: 1 }));
  } catch (error) {
    cause = (error as SyntaxError).message;
  }
  context.report("warning", "project-problem", `this solution filter cannot be read: ${cause}`, { line: 1 });
  return [];
}

function listedInText(text: string): Listed[] {
  return text.split("\n").flatMap((content, index) => {
    const written = /^\s*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"/.exec(content)?.[1];
    return written === undefined ? [] : [{ written, line: index + 1 }];
  });
}

function listedInXml(node: Element | undefined): Listed[] {
  if (node?.name === "Project") return [{ written: node.attributes.Path ?? "", line: node.data?.line ?? 1 }];
  return node ? elementsOf(node).flatMap(listedInXml) : [];
}
