/** What the attributes in the code are, and which of them a caller needs to know of. */
import { type Element, isConstruct, structureOf } from "../../../../src/plugin.js";
import { qualify } from "../../../dotnet/ids.js";
import type { Binder } from "../../binding/binder.js";
import type { Site } from "../../binding/sites.js";
import type { Constants } from "../constants/constants.js";

/** The framework's attributes that change what a caller may write, or is warned of. `Obsolete` has a notice of its own. */
const BINDING = new Set(
  `AttributeUsage Flags Conditional Experimental RequiresPreviewFeatures
  AllowNull DisallowNull MaybeNull MaybeNullWhen NotNull NotNullWhen NotNullIfNotNull MemberNotNull MemberNotNullWhen
  DoesNotReturn DoesNotReturnIf SetsRequiredMembers UnscopedRef ConstantExpected StringSyntax
  SupportedOSPlatform UnsupportedOSPlatform ObsoletedOSPlatform SupportedOSPlatformGuard UnsupportedOSPlatformGuard
  RequiresUnreferencedCode RequiresDynamicCode RequiresAssemblyFiles DynamicallyAccessedMembers
  CallerMemberName CallerFilePath CallerLineNumber CallerArgumentExpression Optional DefaultParameterValue
  InterpolatedStringHandler InterpolatedStringHandlerArgument CollectionBuilder OverloadResolutionPriority`.split(
    /\s+/,
  ),
);
const NEVER = /\bNever$|^\([\w.:]+\) ?1$/;

/** An `attribute` element, and where its names are looked up. */
export interface Mark {
  element: Element;
  site: Site;
}

export function mayBindCaller({ attributes: { name = "" } }: Element): boolean {
  return BINDING.has(name);
}

export class CodeAttributes {
  constructor(
    private readonly binder: Binder,
    private readonly constants: Constants,
  ) {}

  /** The full name of its class, or as much as was written if that is unknown. */
  nameOf(mark: Mark): string {
    return this.#classOf(mark) ?? `${writtenName(mark)}Attribute`;
  }

  /** Those that bind a caller, each once and as it would stand between brackets: `return: NotNullIfNotNull("text")`. */
  binding(marks: readonly Mark[]): string[] {
    const shown = marks.filter((mark) => mayBindCaller(mark.element) && this.#isFrameworks(mark));
    if (shown.length === 0) return [];
    return [...new Set(shown.flatMap((mark) => this.#spell(mark) ?? []))];
  }

  hidesFromEditors(mark: Mark): boolean {
    if (mark.element.attributes.name !== "EditorBrowsable" || !this.#isFrameworks(mark)) return false;
    return this.#argumentsOf(mark).some((code) => NEVER.test(code));
  }

  #classOf(mark: Mark): string | undefined {
    const name = writtenName(mark);
    const find = (text: string): string | undefined =>
      this.binder.bindText(text, mark.site).meaning?.symbol?.definition;
    return find(`${name}Attribute`) ?? find(name);
  }

  /** A polyfill counts, as it has the framework's namespace. So does an unknown class, for want of better. */
  #isFrameworks(mark: Mark): boolean {
    return this.#classOf(mark)?.startsWith("System.") ?? true;
  }

  #spell(mark: Mark): string | undefined {
    const { name = "", on } = mark.element.attributes;
    let args = this.#argumentsOf(mark);
    if (name.startsWith("MemberNotNull")) {
      // A promise about members that callers cannot see tells them nothing.
      args = args.filter((code) => !namesInternalMember(code, mark.site));
      if (args.length <= (name.endsWith("When") ? 1 : 0)) return undefined;
    }
    return (on === "return" ? "return: " : "") + (args.length === 0 ? name : `${name}(${args.join(", ")})`);
  }

  #argumentsOf({ element, site }: Mark): string[] {
    return structureOf(element, "argument").map(({ attributes: { name, code = "" } }) => {
      const value = this.constants.forCaller(code, site);
      if (name === undefined) return value;
      // In the framework, properties start with a capital and parameters do not.
      return /^[A-Z]/.test(name) ? `${name} = ${value}` : `${name}: ${value}`;
    });
  }
}

function writtenName({ element: { attributes } }: Mark): string {
  return qualify(attributes.qualifier ?? "", attributes.name ?? "").replace(/^global(?:\.|::)/, "");
}

function namesInternalMember(code: string, { inside }: Site): boolean {
  const name = code.slice(1, -1);
  const isIt = ({ attributes }: Element): boolean => attributes.name === name && attributes.view === "internal";
  return inside?.symbol.parts.some(({ construct }) => construct.children.filter(isConstruct).some(isIt)) ?? false;
}
