/** Where in a request each of a handler's parameters comes from, stated or inferred. */
import type { Endpoint, Input, Parameter, Source } from "./endpoint.js";
import { classNameOf, isDeclared, marksNamed, marksOf } from "./marks.js";
import { membersOf } from "./members.js";
import { parseRoute } from "./routes.js";
import type { TypeRef, WebTypes } from "./types.js";

export interface Binding extends Pick<Endpoint, "kind" | "verb" | "route"> {
  /** Whether a controller has `[ApiController]`. */
  isApiController?: boolean;
  types: WebTypes;
  /** Whether the project registers a type as a service. */
  isService?: (type: TypeRef) => boolean;
}

const SOURCES = new Map<string, Source>([
  ["FromRoute", "path"],
  ["FromQuery", "query"],
  ["FromHeader", "header"],
  ["FromBody", "body"],
  ["FromForm", "form"],
]);
const SIMPLE =
  /^(String|Boolean|Char|S?Byte|U?Int\d+|Half|Single|Double|Decimal|BigInteger|Guid|Date(Time|TimeOffset|Only)|Time(Span|Only)|Uri|Version|DayOfWeek|DateTimeKind|HttpStatusCode|LogLevel|IPAddress|StringValues)$/;
const SUPPLIED =
  /^(CancellationToken|Http(Context|Request|Response)|ClaimsPrincipal|IFormCollection|Stream|PipeReader)$/;
const FRAMEWORK_SERVICE = /^(LinkGenerator|TimeProvider|HttpClient|(User|SignIn|Role)Manager|\w*DbContext)$/;
const COLLECTION = /(Enumerable|List|Collection|Set|Dictionary|Array)$/;
/** A generic type can have a member of an ever larger instance of itself. */
const MAX_DEPTH = 8;

export function isFile(type: TypeRef): boolean {
  return /^IFormFile(Collection)?$/.test(classNameOf(itemOf(type) ?? type));
}

function itemOf(type: TypeRef): TypeRef | undefined {
  return type.args.length === 1 && COLLECTION.test(classNameOf(type)) ? type.args[0] : undefined;
}

/** Leaves out what no client sends, and replaces an object that stands for several values with its members. */
export function bindParameters(inputs: readonly Input[], binding: Binding): Parameter[] {
  const binder = new Binder(binding);
  return inputs.flatMap((input) => binder.bind(input));
}

/** The object that a value is a member of. */
interface Holder {
  source: Source | undefined;
  prefix: string;
  /** The definitions of it and of its own holders. */
  within: readonly string[];
}

class Binder {
  readonly #slots: Set<string>;

  constructor(private readonly binding: Binding) {
    this.#slots = new Set(parseRoute(binding.route)?.parameters.map(({ name }) => name.toLowerCase()));
  }

  bind(input: Input, holder?: Holder): Parameter[] {
    const { kind, types } = this.binding;
    const marks = marksOf(input.attributes);
    const has = (...names: string[]): boolean => marksNamed(marks, ...names).length > 0;
    if (has("FromServices", "FromKeyedServices", "BindNever") || SUPPLIED.test(classNameOf(input.type))) return [];
    const [stated] = marksNamed(marks, ...SOURCES.keys());
    const name = stated?.option("Name") ?? marksNamed(marks, "ModelBinder", "BindProperty")[0]?.option("Name");
    const key = (stated?.name === "FromHeader" ? "" : (holder?.prefix ?? "")) + (name ?? input.name);
    const known = SOURCES.get(stated?.name ?? "") ?? holder?.source;
    const isInferred = known === undefined && !has("AsParameters", "ModelBinder");
    if (isInferred && this.#isService(input.type)) return [];
    const source = known ?? (isInferred ? this.#infer(key, input.type) : undefined);

    const opens =
      kind === "minimal" ? has("AsParameters") || source === "form" : source !== "body" && !has("ModelBinder");
    if (opens && this.#isObject(input.type)) {
      const within = holder?.within ?? [];
      if (within.includes(input.type.definition) || within.length >= MAX_DEPTH) return [];
      const prefix = (holder && kind === "controller") || name !== undefined ? `${key}.` : "";
      const inner = { source, prefix, within: [...within, input.type.definition] };
      return membersOf(input.type, types)
        .filter(({ isBound }) => isBound)
        .flatMap((member) => this.bind(member, inner));
    }
    const isOptional =
      input.default !== undefined || input.type.isNullable || (kind === "minimal" && input.type.isOblivious === true);
    const isImplied = (kind === "minimal" || source === "body") && !isOptional;
    const isRequired = isImplied || has("Required", "BindRequired");
    return [{ ...input, key, isRequired, source: source ?? this.#placeOf(key) }];
  }

  #placeOf(key: string): Source {
    return this.#slots.has(key.toLowerCase()) ? "path" : "query";
  }

  /** Undefined where MVC looks in the route and then in the query. */
  #infer(key: string, type: TypeRef): Source | undefined {
    const { kind, verb, isApiController } = this.binding;
    if (isFile(type)) return "form";
    if (kind === "controller" && !isApiController) return undefined;
    if (this.#isSimple(type) || this.#placeOf(key) === "path") return this.#placeOf(key);
    const item = itemOf(type);
    const hasNoBody = /^(get|delete|head|options|trace)$/.test(verb);
    return kind === "minimal" && hasNoBody && item && this.#isSimple(item) ? "query" : "body";
  }

  /** Whether it is read from one string. */
  #isSimple(type: TypeRef): boolean {
    const parts = this.binding.types.partsOf(type);
    if (parts.length === 0) return SIMPLE.test(classNameOf(type));
    return (
      parts.some(({ attributes }) => attributes.kind === "enum") ||
      parts.some((part) => marksNamed(marksOf(this.binding.types.attributesOf(part)), "TypeConverter").length > 0) ||
      this.#hasMethod(type, "TryParse")
    );
  }

  #hasMethod(type: TypeRef, name: string): boolean {
    return this.binding.types
      .partsOf(type)
      .some(({ children }) => children.some((member) => member.type === "element" && member.attributes.name === name));
  }

  #isObject(type: TypeRef): boolean {
    return isDeclared(type, this.binding.types) && !this.#isSimple(type);
  }

  #isService(type: TypeRef): boolean {
    const { kind, types, isService } = this.binding;
    if (isService?.(type) || (kind === "minimal" && this.#hasMethod(type, "BindAsync"))) return true;
    const name = classNameOf(type);
    const parts = types.partsOf(type);
    if (parts.length === 0)
      return FRAMEWORK_SERVICE.test(name) || (/^I[A-Z][a-z]/.test(name) && !COLLECTION.test(name) && !isFile(type));
    // An interface cannot be read from JSON, unless it lists its implementations.
    return parts.some(
      (part) =>
        /DbContext\b/.test(part.attributes.base ?? "") ||
        (part.attributes.kind === "interface" &&
          marksNamed(marksOf(types.attributesOf(part)), "JsonDerivedType", "JsonConverter").length === 0),
    );
  }
}
