/** Makes outlines from tree-sitter's tree. */
import type { Element, SyntaxNode } from "../../../../src/plugin.js";
import { type Form, NONE, Outline, type Parameter, markOf } from "../outline.js";
import { oneLine, tidy } from "../spelling.js";

/** By the grammar's name for the declaration. */
const FORMS = new Map<string, Form>([
  ["using_directive", "using"],
  ["namespace_declaration", "namespace"],
  ["file_scoped_namespace_declaration", "file-scoped namespace"],
  ["class_declaration", "type"],
  ["struct_declaration", "type"],
  ["interface_declaration", "type"],
  ["record_declaration", "type"],
  ["enum_declaration", "type"],
  ["delegate_declaration", "type"],
  ["extension_declaration", "extension"],
  ["enum_member_declaration", "enumerator"],
  ["method_declaration", "method"],
  ["constructor_declaration", "constructor"],
  ["destructor_declaration", "finalizer"],
  ["operator_declaration", "operator"],
  ["conversion_operator_declaration", "operator"],
  ["property_declaration", "property"],
  ["indexer_declaration", "indexer"],
  ["event_declaration", "event"],
  ["event_field_declaration", "variables"],
  ["field_declaration", "variables"],
]);
const PARAMETER_MODIFIERS = /^(?:(?:this|scoped|ref|readonly|out|in|params)\s+)*/;

/** A syntax node together with the text that it was parsed from. */
class Parts {
  #children: Parts[] | undefined;
  readonly type: string;

  constructor(
    readonly node: SyntaxNode,
    private readonly source: string,
  ) {
    this.type = node.type;
  }

  get children(): Parts[] {
    return (this.#children ??= this.node.children.map((child) => new Parts(child, this.source)));
  }

  get start(): number {
    return this.node.startIndex;
  }

  get text(): string {
    return this.source.slice(this.node.startIndex, this.node.endIndex);
  }

  all(type: string): Parts[] {
    return this.children.filter((child) => child.type === type);
  }

  first(...types: string[]): Parts | undefined {
    return this.children.find((child) => types.includes(child.type));
  }

  field(name: string): Parts | undefined {
    const node = this.node.childForFieldName(name);
    return node ? new Parts(node, this.source) : undefined;
  }
}

const tidied = (parts: Parts | undefined): string => tidy(parts?.text ?? "");

export function outlinesOf(root: SyntaxNode, source: string): Outline[] {
  return membersOf(new Parts(root, source));
}

function membersOf(body: Parts): Outline[] {
  return body.children.flatMap((parts) => {
    const form = FORMS.get(parts.type);
    return form ? outlineOf(parts, form) : parts.type === "ERROR" ? membersOf(parts) : [];
  });
}

function outlineOf(parts: Parts, form: Form): Outline {
  const outline = new Outline(parts.start);
  outline.form = form;
  outline.end = parts.node.endIndex;
  if (form === "using") return Object.assign(outline, { name: parts.text });

  const name = parts.field("name") ?? parts.first("this");
  const list = parts.first("parameter_list", "bracketed_parameter_list");
  const body = parts.first("declaration_list", "enum_member_declaration_list", "extension_body");
  const modifiers = [
    ...parts.all("modifier"),
    ...(form === "type" ? [...parts.all("ref"), ...parts.all("partial")] : []),
  ];
  outline.marks = marksOf(parts.children);
  outline.modifiers = modifiers.map(({ text }) => text).join(" ");
  outline.type = tidied(parts.field(form === "method" ? "returns" : "type"));
  outline.qualifier = tidied(parts.first("explicit_interface_specifier"));
  outline.name = tidied(name);
  outline.nameAt = (name ?? parts).start;
  outline.typeParameters = parts.first("type_parameter_list")?.all("type_parameter").map(withoutMarks) ?? NONE;
  outline.parameters = list && parametersOf(list);
  outline.constraints = parts.all("type_parameter_constraints_clause").map(tidied);
  outline.accessors = parts.first("accessor_list")?.all("accessor_declaration").map(withoutMarks) ?? NONE;
  outline.members = body ? membersOf(body) : NONE;
  PARTICULARS.get(form)?.(parts, outline);
  return outline;
}

/** What only one form has. */
const PARTICULARS = new Map<Form, (parts: Parts, outline: Outline) => void>([
  ["type", completeType],
  ["extension", completeExtension],
  ["operator", completeOperator],
  ["variables", completeVariables],
]);

function completeType(parts: Parts, outline: Outline): void {
  const keyword = parts.type.replace("_declaration", "");
  const second = keyword === "record" ? parts.first("struct", "class") : undefined;
  const bases = parts.first("base_list")?.children.filter(({ type }) => !["argument_list", ":", ","].includes(type));
  outline.keyword = second ? `record ${second.type}` : keyword;
  outline.bases = bases?.map((base) => tidied(base).replace(/\s*\(\)$/, "")) ?? NONE;
}

function completeExtension(parts: Parts, outline: Outline): void {
  const receiver = parts.first("receiver_parameter");
  outline.parameters = receiver ? [parameterOf(receiver.children, receiver.field("name") !== undefined)] : NONE;
}

function completeOperator(parts: Parts, outline: Outline): void {
  outline.keyword = parts.first("checked") ? "operator checked" : "operator";
  outline.name = (parts.first("implicit", "explicit") ?? parts.field("operator"))?.text ?? "";
  outline.nameAt = (parts.first("operator") ?? parts).start;
}

function completeVariables(parts: Parts, outline: Outline): void {
  const declaration = parts.first("variable_declaration");
  outline.keyword = parts.first("event") ? "event" : "";
  outline.type = tidied(declaration?.field("type"));
  outline.variables =
    declaration?.all("variable_declarator").map((each) => ({ name: tidied(each), nameAt: each.start })) ?? NONE;
}

/** A type parameter or an accessor, less its attributes and its semicolon. */
function withoutMarks({ text }: Parts): string {
  return tidy(text.replace(/^\[[^]*\]|;$/g, ""));
}

function parametersOf(list: Parts): Parameter[] {
  // The grammar gives a `params` parameter no node of its own: its pieces lie loose in the list.
  const groups: Parts[][] = [[]];
  for (const child of list.children.slice(1, -1)) {
    if (child.type === ",") groups.push([]);
    else groups.at(-1)?.push(...(child.type === "parameter" ? child.children : [child]));
  }
  return groups.filter((group) => group.length > 0).map((group) => parameterOf(group, true));
}

function parameterOf(pieces: readonly Parts[], isNamed: boolean): Parameter {
  const equals = pieces.findIndex(({ type }) => type === "=");
  const head = (equals < 0 ? pieces : pieces.slice(0, equals)).filter(({ type }) => type !== "attribute_list");
  const name = isNamed ? head.pop() : undefined;
  const written = tidy(head.map(({ text }) => text).join(" "));
  const modifiers = PARAMETER_MODIFIERS.exec(written)?.[0] ?? "";
  return {
    name: name?.text ?? "",
    nameAt: name?.start ?? 0,
    modifiers: modifiers.trim(),
    type: written.slice(modifiers.length),
    byDefault: equals < 0 ? undefined : oneLine(pieces[equals + 1]?.text ?? ""),
    marks: marksOf(pieces),
  };
}

function marksOf(pieces: readonly Parts[]): Element[] {
  return pieces
    .filter(({ type }) => type === "attribute_list")
    .flatMap((list) => {
      const target = list.first("attribute_target_specifier")?.text.replace(/\s*:/, "") ?? "";
      return list.all("attribute").map((attribute) => {
        const args = attribute.first("attribute_argument_list")?.all("attribute_argument") ?? [];
        return markOf(
          tidied(attribute.field("name")),
          target,
          args.map(({ text }) => text),
        );
      });
    });
}
