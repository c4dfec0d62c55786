/** Follows route builders through variables and methods, to find what is mapped and under which groups. */
import { type Builder, type Mapping, type Value, Variables, builderIn, routeOf } from "./builders.js";
import {
  type Call,
  type Code,
  argumentOf,
  callOf,
  enclosing,
  fieldOf,
  findAll,
  initialiserOf,
  itemsOf,
  nameOf,
  parametersOf,
  partsOf,
  typeAround,
} from "./code.js";
import { constantOf } from "./constants.js";

const MAPS_VERB = /^Map(Get|Post|Put|Delete|Patch)$/;
const CALLABLE = /^(method_declaration|constructor_declaration|local_function_statement)$/;
const LOOP = /^(for|foreach|while|do)_statement$/;
const BRANCH = /^(block|if_statement|switch_section|conditional_expression)$/;
const BUILDER_TYPE = /\b(WebApplication|IEndpoint(Route|Convention)Builder|Route(Group|Handler)Builder)\b/;
/** The framework's calls, and those named like them, which give back their builder and map nothing. */
const CONVENTION = /^(With|Require|Produces|Accepts|Has|Allow|Disable|Exclude|Cache|Add|Report|Is|MapToApiVersion)/;
/** Bounds on methods that call each other. */
const MAX_CALL_DEPTH = 12;
const MAX_CALLS = 20_000;

interface Frame {
  variables: Variables;
  /** What the method's `return` statements gave. */
  results: Value[];
}

export class StartUp {
  readonly mappings: Mapping[] = [];
  readonly #application = builderIn(undefined, "");
  /** Stands for an `IEndpointRouteBuilder` that no known call passes. */
  readonly #unpassed = builderIn(this.#application, "");
  readonly #methods = new Map<string, Code[]>();
  readonly #entered = new Set<Code>();
  readonly #running = new Set<Code>();
  #calls = 0;

  constructor(
    files: readonly Code[],
    private readonly declaredConstant: (name: Code) => string | undefined,
  ) {
    const callablesIn = (code: Code): Code[] => findAll(code, CALLABLE).flatMap((each) => [each, ...callablesIn(each)]);
    const methods = files.flatMap(callablesIn);
    for (const method of methods) {
      const namesakes = this.#methods.get(nameOf(method)) ?? [];
      namesakes.push(method);
      this.#methods.set(nameOf(method), namesakes);
    }
    for (const file of files) {
      const frame = { variables: new Variables(), results: [] };
      for (const statement of partsOf(file, "global_statement")) this.#evaluate(statement, frame);
    }
    // Callers go first, so that a method is only read without arguments if nothing passes it any.
    const called = new Set(
      files.flatMap((file) => file.text.match(/(?<=\.)\w+(?=\()|(?<=[;{]\s{0,80})\w+(?=\()/g) ?? []),
    );
    const starts = methods.filter((method) => !called.has(nameOf(method)));
    for (const method of [...starts, ...methods]) {
      if (!this.#entered.has(method) && /Map|Builder/.test(method.text)) this.#enter(method, new Variables());
    }
  }

  #evaluate(code: Code | undefined, frame: Frame): Value {
    if (!code || CALLABLE.test(code.kind)) return undefined;
    const { variables } = frame;
    const call = callOf(code);
    if (call && call.name !== "nameof") return this.#call(call, frame);
    switch (code.kind) {
      case "identifier":
        return variables.has(code.text) ? variables.get(code.text) : this.#text(code, frame);
      case "variable_declarator":
        variables.declare(nameOf(code), this.#evaluate(initialiserOf(code), frame));
        return undefined;
      case "assignment_expression": {
        const value = this.#evaluate(fieldOf(code, "right"), frame);
        const isPlain = fieldOf(code, "operator")?.text === "=";
        variables.assign(fieldOf(code, "left")?.text ?? "", isPlain ? value : undefined);
        return value;
      }
      case "return_statement":
        frame.results.push(this.#evaluate(code.children[0], frame));
        return undefined;
      case "cast_expression":
      case "parenthesized_expression":
      case "arrow_expression_clause":
        return this.#evaluate(code.children.at(-1), frame);
      case "lambda_expression":
        return this.#lambda(code, frame, undefined);
    }
    if (code.kind === "postfix_unary_expression" && code.text.endsWith("!"))
      return this.#evaluate(code.children[0], frame);
    const isLoop = LOOP.test(code.kind);
    for (const change of isLoop ? findAll(code, /^assignment_expression$/) : [])
      variables.assign(fieldOf(change, "left")?.text ?? "", undefined);
    if (/fix_unary_expression$/.test(code.kind)) variables.assign(code.children[0]?.text ?? "", undefined);
    if (/expression$|literal$/.test(code.kind)) {
      const text = this.#text(code, frame);
      if (text !== undefined) return text;
    }
    const inner = isLoop || BRANCH.test(code.kind) ? { ...frame, variables: new Variables(variables) } : frame;
    if (code.kind === "foreach_statement") inner.variables.declare(fieldOf(code, "left")?.text ?? "", undefined);
    for (const child of code.children) this.#evaluate(child, inner);
    return undefined;
  }

  #text(code: Code | undefined, { variables }: Frame): string | undefined {
    return constantOf(code, (name) => {
      if (!variables.has(name.text)) return /^[\w.@]+$/.test(name.text) ? this.declaredConstant(name) : undefined;
      const value = variables.get(name.text);
      return typeof value === "string" ? value : undefined;
    });
  }

  #lambda(code: Code, frame: Frame, argument: Value): undefined {
    const variables = new Variables(frame.variables);
    const list = fieldOf(code, "parameters");
    const names = list?.kind === "implicit_parameter" ? [list.text] : parametersOf(code).map(nameOf);
    for (const name of names) variables.declare(name, argument);
    this.#evaluate(fieldOf(code, "body"), { variables, results: [] });
    return undefined;
  }

  #call(call: Call, frame: Frame): Value {
    const receiver = this.#evaluate(call.receiver, frame);
    const builder = typeof receiver === "object" ? receiver : undefined;
    const mapped = this.#map(call, builder, frame);
    if (mapped) return mapped;

    const values = call.arguments.map(({ value }) =>
      call.name === "UseEndpoints" && value.kind === "lambda_expression"
        ? this.#lambda(value, frame, this.#application)
        : this.#evaluate(value, frame),
    );
    const method = this.#methodFor(call);
    if (method) return this.#invoke(method, call, receiver, values, frame);
    if (call.name === "Build" || (call.name === "Create" && call.receiver?.text === "WebApplication"))
      return this.#application;

    const isConvention = CONVENTION.test(call.name);
    // A group that goes where it cannot be followed may be what any method without a known caller is given.
    for (const value of isConvention ? [] : [receiver, ...values]) {
      if (typeof value === "object" && !this.#isEndpoint(value) && routeOf(value) !== "/")
        this.#unpassed.pattern = undefined;
    }
    if (!builder) return undefined;
    this.#describe(builder, call, frame);
    return isConvention || call.name.startsWith("Use") || this.#isEndpoint(builder) ? builder : undefined;
  }

  readonly #endpoints = new Set<Builder>();
  readonly #isEndpoint = (builder: Builder): boolean => this.#endpoints.has(builder);

  /** The group or the endpoint that one of the framework's calls makes. */
  #map(call: Call, known: Builder | undefined, frame: Frame): Builder | undefined {
    const { name, site, receiver } = call;
    const verb = MAPS_VERB.exec(name)?.[1];
    if (!receiver || !(verb ?? /^(MapMethods|MapGroup|NewVersionedApi)$/.test(name))) return undefined;
    const parent = known ?? (isApplication(receiver) ? this.#application : builderIn(undefined, undefined));
    if (name === "NewVersionedApi") return this.#describe(builderIn(parent, ""), call, frame);
    const pattern = this.#text(argumentOf(call, 0, name === "MapGroup" ? "prefix" : "pattern"), frame);
    const builder = builderIn(parent, pattern);
    if (name === "MapGroup") return builder;

    const listed = argumentOf(call, 1, "httpMethods");
    const verbs = verb ? [verb] : ((listed && itemsOf(listed))?.map((item) => this.#text(item, frame)) ?? [undefined]);
    this.mappings.push({ builder, site, verbs, handler: argumentOf(call, verb ? 1 : 2, "handler") });
    this.#endpoints.add(builder);
    return builder;
  }

  #describe(builder: Builder, call: Call, frame: Frame): Builder {
    const values = call.arguments.flatMap(({ name, value }) =>
      (itemsOf(value) ?? [value]).map((code) => ({ name, code, text: this.#text(code, frame) })),
    );
    if (builder !== this.#application) builder.conventions.push({ call, values });
    return builder;
  }

  /** The one method that a call can mean, of those that take or give a builder. */
  #methodFor({ name, receiver, site, arguments: given }: Call): Code | undefined {
    const typeName = receiver
      ? receiver.text
          .replace(/^new\s+|\(\)$/g, "")
          .split(".")
          .at(-1)
      : nameOf(typeAround(site));
    const isOwn = (method: Code): boolean => nameOf(typeAround(method)) === typeName;
    const fitting = (this.#methods.get(name) ?? []).filter((method) => {
      const parameters = parametersOf(method);
      const isExtension = receiver !== undefined && !isOwn(method) && extendsType(method);
      const count = given.length + Number(isExtension);
      const needed = parameters.filter((parameter) => !initialiserOf(parameter)).length;
      const head = method.text.slice(0, method.text.length - (fieldOf(method, "body")?.text.length ?? 0));
      const isInReach = isOwn(method) || isExtension;
      return isInReach && needed <= count && count <= parameters.length && BUILDER_TYPE.test(head);
    });
    return fitting.length === 1 ? fitting[0] : undefined;
  }

  #invoke(method: Code, call: Call, receiver: Value, values: Value[], frame: Frame): Value {
    const parameters = parametersOf(method);
    const isExtension = extendsType(method) && !call.receiver?.text.endsWith(nameOf(typeAround(method)));
    const shift = Number(isExtension && call.receiver !== undefined);
    const variables = new Variables(method.kind === "local_function_statement" ? frame.variables : undefined);
    const passed = parameters.map((parameter, place) => {
      if (place < shift) return receiver;
      const code = argumentOf(call, place - shift, nameOf(parameter));
      if (!code) return this.#text(initialiserOf(parameter), frame);
      return values[call.arguments.findIndex(({ value }) => value === code)];
    });
    if (shift && !receiver && call.receiver && isApplication(call.receiver)) passed[0] = this.#application;
    return this.#enter(method, variables, passed);
  }

  /** Without `passed`, the method has no known caller. */
  #enter(method: Code, variables: Variables, passed?: Value[]): Value {
    const isSpent = this.#running.size >= MAX_CALL_DEPTH || this.#calls++ >= MAX_CALLS;
    if (passed && (isSpent || this.#running.has(method))) return undefined;
    this.#entered.add(method);
    this.#running.add(method);
    parametersOf(method).forEach((parameter, place) => {
      const type = fieldOf(parameter, "type")?.text ?? "";
      const assumed = !passed && type.endsWith("IEndpointRouteBuilder") ? this.#unpassed : undefined;
      const value = type.endsWith("WebApplication") ? this.#application : (passed?.[place] ?? assumed);
      variables.declare(nameOf(parameter), value);
    });
    const frame: Frame = { variables, results: [] };
    const body = fieldOf(method, "body");
    const value = this.#evaluate(body, frame);
    this.#running.delete(method);
    if (body?.kind !== "block") return value;
    return new Set(frame.results).size === 1 ? frame.results[0] : undefined;
  }
}

function extendsType(method: Code): boolean {
  return partsOf(parametersOf(method)[0], "modifier").some(({ text }) => text === "this");
}

/** No group can be run, so a variable that is run holds the application, wherever that came from. */
function isApplication(receiver: Code): boolean {
  const text = enclosing(receiver, /^(method_declaration|compilation_unit)$/)?.text ?? "";
  return receiver.kind === "identifier" && ["Run", "RunAsync"].some((run) => text.includes(`${receiver.text}.${run}(`));
}
