/** Tags that no handler claims. */
import { type UnexpectedTagAction, toUnexpectedTagAction } from "../../host/config/options.js";
import type { Settings } from "../../host/config/settings.js";
import type { Location, Log } from "../../model/diagnostics/log.js";
import { type Element, type Node, describeAttributes, element, isBlank, structureOf, text } from "../../model/tree.js";

const STRICTEST_FIRST: UnexpectedTagAction[] = ["error", "warn", "none"];

export class UnexpectedTags {
  readonly #actions = new Map<Element, UnexpectedTagAction>();

  constructor(
    private readonly settings: Settings,
    private readonly log: Log,
  ) {}

  /** Reports the first use of each name. */
  report(name: string, assembly: Element, at: Location): void {
    const action = this.#actions.get(assembly) ?? this.#actionFor(assembly);
    this.#actions.set(assembly, action);
    if (action === "none") return;
    const message = `no handler claims <${name}>; a plugin or the configuration's \`tags\` can`;
    this.log.reportOnce(action === "error" ? "error" : "warning", "unexpected-tag", message, at);
  }

  #actionFor(assembly: Element): UnexpectedTagAction {
    const inHeaders = structureOf(assembly, "header").map(({ attributes }) =>
      toUnexpectedTagAction(attributes.unexpected ?? ""),
    );
    const strictest = STRICTEST_FIRST.find((action) => inHeaders.includes(action));
    return this.settings.unexpectedTag ?? strictest ?? this.settings.configuredUnexpectedTag;
  }
}

/** What shows an unhandled tag's words: a note titled after it if it stands alone, else just its content. */
export function keepText({ name, attributes, children }: Element, standsAlone: boolean): Element | Node[] {
  const details = describeAttributes(attributes);
  if (!standsAlone) return isBlank(children) ? [text(details ? `${name} (${details})` : name)] : children;
  const title = name.charAt(0).toUpperCase() + name.slice(1);
  return element("note", { title: details ? `${title} (${details})` : title }, children);
}
