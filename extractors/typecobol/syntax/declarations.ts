/** Finds the declarations among the words of a file, and steps over all else. */
import { type Element, type Node, type Report, element } from "../../../src/plugin.js";
import type { Comment } from "./blocks.js";
import { Cursor, claim, isName } from "./cursor.js";
import { DataRecord, isLevel, readEntry, variableOf } from "./data.js";
import { addProgramParameters, readProcedure } from "./headers.js";
import type { Token } from "./scanner.js";
import { Scopes } from "./scopes.js";

/** Statements that can be one word and a period, as a paragraph's name is. */
const LONE_VERB =
  /^(?:GOBACK|EXIT|CONTINUE|DECLARATIVES|ELSE|END-(?:IF|PERFORM|EVALUATE|CALL|EXEC|READ|SEARCH|STRING))$/;

/** Also sets the `owner` of the tokens' comments. */
export function readDeclarations(
  tokens: readonly Token[],
  report: Report,
  isDoc: (comment: Comment) => boolean,
): Node[] {
  return new Reader(new Cursor(tokens), new Scopes(report), isDoc).read();
}

class Reader {
  #record: DataRecord | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly scopes: Scopes,
    private readonly isDoc: (comment: Comment) => boolean,
  ) {}

  read(): Node[] {
    while (this.cursor.peek().word !== "") this.#step();
    this.scopes.closeFrom(0);
    return this.scopes.top;
  }

  #step(): void {
    const { cursor, scopes } = this;
    const token = cursor.peek();
    const startsSentence = token.startsLine || cursor.peek(-1).word === ".";
    if (token.label !== undefined) return this.#region(cursor.next());
    if (startsSentence && isLevel(token) && !scopes.unit?.isInProcedureDivision) return this.#data();
    cursor.next();
    if (token.word === "EXEC") this.#skipTo("END-EXEC");
    else if (token.word === "==") this.#skipTo("==");
    else if (token.word === "PROGRAM-ID") this.#program(token);
    else if (token.word === "DECLARE") this.#procedure(token);
    else if (token.word === "END-DECLARE") scopes.close("procedure", "function");
    else if (token.word === "END" && cursor.accept("PROGRAM")) scopes.close("program");
    else if (token.word === "PROCEDURE" && cursor.accept("DIVISION")) this.#procedureDivision(token);
    else if (token.comments.length > 0) this.#paragraph(token);
  }

  /** Embedded SQL has a `DECLARE` of its own. If the end is missing, a doc comment or a division stops the search. */
  #skipTo(end: string): void {
    const { cursor } = this;
    while (!cursor.accept(end, "") && cursor.peek().comments.length === 0 && cursor.peek(1).word !== "DIVISION")
      cursor.next();
  }

  #program(start: Token): void {
    const { cursor } = this;
    const heading = cursor.peek(-3).word === "DIVISION" ? cursor.peek(-4) : start;
    cursor.accept(".");
    if (cursor.isAtBoundary) return;
    const { text, line } = cursor.next();
    const name = text.replace(/^["']|["']$/g, "");
    const attributes = { name, kind: "program", linenum: String(line), view: "interface" };
    const program = element("class", attributes, element("decl", {}, `PROGRAM-ID. ${name}.`));
    claim(heading, program);
    claim(start, program);
    this.#record = undefined;
    this.scopes.close("procedure", "function");
    this.scopes.open(program, start);
  }

  #procedure(start: Token): void {
    const procedure = readProcedure(this.cursor, start);
    if (!procedure) return;
    this.#record = undefined;
    // Procedures do not nest, so this one ends any that lacks its END-DECLARE.
    this.scopes.close("procedure", "function");
    this.scopes.open(procedure, start);
  }

  #procedureDivision(start: Token): void {
    const { unit } = this.scopes;
    this.#record = undefined;
    if (!unit || unit.isInProcedureDivision) return;
    unit.isInProcedureDivision = true;
    if (!unit.isProgram) return;
    claim(start, unit.construct);
    if (!["USING", "RETURNING"].includes(this.cursor.peek().word)) return;
    addProgramParameters(unit.construct, this.cursor.sentence(), unit.items);
  }

  #data(): void {
    const { unit } = this.scopes;
    const entry = readEntry(this.cursor);
    if (this.#record?.add(entry)) return;
    this.#record = undefined;
    const has = (keyword: string): boolean => entry.clauses.some(({ word }) => word === keyword);
    if (has("TYPEDEF")) {
      // A copybook's types are there for whoever copies it.
      const isShown = unit ? unit.isProgram && has("PUBLIC") : !has("PRIVATE");
      this.#record = new DataRecord(entry, "typedef", isShown ? "interface" : "internal");
    } else if (!unit && entry.start.comments.length > 0) this.#record = new DataRecord(entry, "record", "interface");
    else if (entry.name && (entry.level === 1 || entry.level === 77)) unit?.items.set(entry.name.word, entry);
    if (this.#record) this.scopes.add(this.#record.construct);
    else if (entry.start.comments.some(this.isDoc))
      this.scopes.addMember(variableOf(entry, unit?.isProgram ? "interface" : "internal"));
  }

  /** Only described paragraphs are listed: the rest are a program's flow of control. */
  #paragraph(name: Token): void {
    const { cursor, scopes } = this;
    const following = cursor.peek().word;
    if (scopes.unit?.isInProcedureDivision === false || !isName(name) || LONE_VERB.test(name.word)) return;
    if (following !== "." && following !== "SECTION") return;
    const view = scopes.unit?.isProgram === false ? "internal" : "interface";
    const decl = element("decl", {}, following === "." ? `${name.text}.` : `${name.text} SECTION.`);
    const kind = following === "." ? "paragraph" : "procedure section";
    const paragraph = element("method", { name: name.text, kind, linenum: String(name.line), view }, decl);
    claim(name, paragraph);
    scopes.addMember(paragraph);
  }

  #region(start: Token): void {
    const { word, label = "", line } = start;
    const kind = word.replace(/^#(?:END-?)?/, "").toLowerCase();
    if (word.startsWith("#END")) return this.scopes.closeRegion(kind, start);
    const name = (kind === "region" && label) || kind.charAt(0).toUpperCase() + kind.slice(1);
    const view = this.scopes.unit?.isProgram === false ? "internal" : "interface";
    const section: Element = element("section", { name, kind, linenum: String(line), view });
    claim(start, section);
    if (start.remark) start.remark.owner = section;
    // A declaration that follows takes its own comment back.
    const [inside] = this.cursor.peek().comments;
    if (inside) inside.owner = section;
    this.scopes.open(section, start);
  }
}
