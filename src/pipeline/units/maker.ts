/** Makes the model of chosen assemblies only, and notes what each took from the others. */
import { pack, unpack } from "../../host/threads/packing.js";
import type { Recording } from "../../model/diagnostics/log.js";
import * as tasks from "../../model/diagnostics/tasks.js";
import { compareNames } from "../../model/order.js";
import { type Element, element, structureOf } from "../../model/tree.js";
import { isConstruct } from "../../model/vocabulary.js";
import { mergeHeaders } from "../../stages/headers/merge.js";
import { bindHeaderXrefs } from "../../stages/headers/xrefs.js";
import { Surface } from "../../stages/surface/surface.js";
import { type Linking, makesOnlyPages } from "../model.js";
import { documentedIn, isDocumented } from "../referenced.js";
import type { Session } from "../session.js";
import { facadeOf } from "./facade.js";

/** All that a run needs of an assembly besides its pages. */
export interface Unit {
  /** Packed. */
  facade: Uint8Array;
  /** The names of the other assemblies whose comments it inherits or copies. */
  sources: string[];
  handling: Recording;
  surface: Recording;
}

export const nameOf = ({ attributes }: Element): string => attributes.name ?? "";

export class UnitMaker {
  /** The documented ones. */
  readonly assemblies: readonly Element[];
  readonly #made = new Map<Element, Element>();
  readonly #handlingLogs = new Map<Element, Recording>();
  readonly #headerLog: Recording = [];
  readonly #mentioned: string[];
  #surface: Surface | undefined;

  constructor(
    private readonly doc: Element,
    private readonly linking: Linking,
    private readonly session: Session,
  ) {
    const { log } = session.workspace;
    this.assemblies = documentedIn(doc);
    this.#mentioned = log.divert(tasks.SURFACE, this.#headerLog, () =>
      this.assemblies.flatMap((assembly) => bindHeaderXrefs(assembly, linking.links, log)),
    );
  }

  hasMade(assembly: Element): boolean {
    return this.#made.has(assembly);
  }

  /** Reports nothing yet, so the order of the calls does not matter. */
  make(assembly: Element): Unit {
    const { links, handling } = this.linking;
    const { settings, workspace } = this.session;
    const surfaceLog: Recording = [];
    const surfaced = workspace.log.divert(tasks.SURFACE, surfaceLog, () => {
      const outsideTitle = (id: string): string => links.describe(id).attributes.title ?? id;
      const input = { ...links, outsideTitle, handled: this.#handled, isForPages: makesOnlyPages(this.session) };
      this.#surface ??= new Surface(input, settings, workspace.log);
      return this.#surface.of(assembly);
    });
    this.#made.set(assembly, surfaced.assembly);
    for (const id of surfaced.mentioned) this.#mentioned.push(id);

    const facade = facadeOf(surfaced.assembly);
    const originals = structureOf(facade, "file")
      .flatMap(copiedIn)
      .flatMap((id) => links.index.find(id, assembly));
    const sources = new Set([...handling.sourcesOf(assembly), ...originals.map((each) => each.assembly)]);
    return {
      facade: pack(facade),
      sources: [...sources].filter((each) => each !== assembly && isDocumented(each)).map(nameOf),
      handling: this.#handlingLogs.get(assembly) ?? [],
      surface: surfaceLog,
    };
  }

  readonly #handled = (assembly: Element): Element => {
    const recording = this.#handlingLogs.get(assembly) ?? [];
    this.#handlingLogs.set(assembly, recording);
    return this.session.workspace.log.divert("", recording, () => this.linking.handling.assembly(assembly));
  };

  /** Reports what a run that made every assembly in turn would have. */
  report(units: ReadonlyMap<Element, Unit>): void {
    const { log } = this.session.workspace;
    for (const assembly of this.assemblies) {
      // Projects can share a file, whose diagnostics stand with the first of them.
      for (const file of structureOf(assembly, "file")) log.beginTask(tasks.handling(file.attributes.name));
      log.replay(units.get(assembly)?.handling ?? []);
    }
    for (const assembly of this.assemblies) log.replay(units.get(assembly)?.surface ?? []);
    log.replay(this.#headerLog);
  }

  /** Good for the pages of the assemblies that were made here. Each of the others is there as its facade. */
  model(units: ReadonlyMap<Element, Unit>): Element {
    const assemblies = this.assemblies
      .map((each) => this.#made.get(each) ?? unpack((units.get(each) as Unit).facade)[0])
      .sort((a, b) => compareNames(nameOf(a), nameOf(b)));
    const externals = this.linking.handling.externals.elementsWith(this.#mentioned);
    return element("doc", this.doc.attributes, [assemblies, mergeHeaders(assemblies), externals]);
  }
}

function copiedIn({ attributes, children }: Element): string[] {
  const original = attributes["copy-of"];
  return original === undefined ? children.filter(isConstruct).flatMap(copiedIn) : [original];
}
