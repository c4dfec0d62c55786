/** Tells whether declarations can join a linked tree without changing what this stage has found so far. */
import { type Declaration, addTo, memberOf, withMembers } from "../../model/declarations.js";
import { nearestWord } from "../../model/suggest.js";
import { type Element, structureOf } from "../../model/tree.js";

const WORD = /[\p{L}\p{N}_]+/gu;

export class Asked {
  /** Names that were not left to a language's rules of scope: IDs, UIDs and the like. */
  readonly absoluteNames = new Set<string>();
  /** The unknown words for which a near name was sought. */
  readonly slips = new Set<string>();

  /** Errs towards true. */
  mayConcern(added: readonly Declaration[]): boolean {
    const names = new Set(added.flatMap(({ construct }) => construct.attributes.name?.match(WORD) ?? []));
    const types = added.flatMap(({ construct }) => (construct.name === "class" && construct.attributes.name) || []);
    return (
      [...this.absoluteNames].some((name) => name.match(WORD)?.some((word) => names.has(word))) ||
      [...this.slips].some((slip) => nearestWord(slip, types) !== undefined)
    );
  }
}

/** A file's declarations once it holds these constructs. Those that it had stay the same objects. */
export function withOutermost(earlier: readonly Declaration[], outermost: readonly Element[]): Declaration[] {
  const file = earlier[0] as Declaration;
  const byOutermost = new Map<Element, Declaration[]>();
  let current = file;
  for (const declaration of earlier) {
    if (declaration.parent === file) current = declaration;
    addTo(byOutermost, current.construct, declaration);
  }
  return [file, ...outermost.flatMap((each) => byOutermost.get(each) ?? withMembers(memberOf(file, each)))];
}

/** Its assembly holds it already, beside others. */
export function insertFile(declarations: Declaration[], added: Declaration): void {
  const files = structureOf(added.assembly, "file");
  const previous = files[files.indexOf(added.file) - 1];
  const place = previous
    ? declarations.findLastIndex(({ file }) => file === previous) + 1
    : declarations.findIndex(({ assembly }) => assembly === added.assembly);
  declarations.splice(place, 0, added);
}

/** Puts a file's declarations in the place of those that it had. */
export function replaceFile(declarations: Declaration[], own: readonly Declaration[]): void {
  const file = own[0]?.file;
  const rest = declarations.splice(declarations.findIndex((each) => each.file === file));
  for (const each of own) declarations.push(each);
  for (const each of rest) if (each.file !== file) declarations.push(each);
}
