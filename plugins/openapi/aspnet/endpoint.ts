/** What controllers and minimal APIs both give, and what operations.ts makes an operation of. */
import type { Element, Location } from "../../../src/plugin.js";
import type { Attribute, TypeRef } from "./types.js";

export interface Endpoint {
  /** MVC and minimal APIs differ in what they require, and in their default content types. */
  kind: "controller" | "minimal";
  /** In lower case. */
  verb: string;
  /** The whole template, with its constraints and without tokens: `/hives/{id:int}`. */
  route: string;
  /** Only what a client sends: `bindParameters` in binding.ts gives them. */
  parameters: Parameter[];
  /** The content types of the body, if they are stated. */
  accepts?: string[] | undefined;
  /** `responsesOf` in results.ts gives those of a return type. Of two with one status, the later wins. */
  responses: Response[];
  tags: string[];
  name?: string | undefined;
  summary?: string | undefined;
  description?: string | undefined;
  deprecated: boolean;
  /** The method that handles it. Its comment gives each text that is not stated here. */
  handler?: Element | undefined;
  /** The API versions that it belongs to, such as `v2`. None means all. */
  versions?: string[];
  where: Location;
}

export type Source = "path" | "query" | "header" | "body" | "form";

/** A handler's parameter, or a member of an object that stands for several. */
export interface Input {
  /** In the code. */
  name: string;
  type: TypeRef;
  attributes: readonly Attribute[];
  /** As written in C#. */
  default?: string | undefined;
  /** CommonMark. */
  text?: string | undefined;
  /** The content of its `<example>`. */
  example?: string | undefined;
}

export interface Parameter extends Input {
  source: Source;
  /** In the request. */
  key: string;
  isRequired: boolean;
}

export interface Response {
  /** A number, or `default`. */
  status: string;
  type?: TypeRef | undefined;
  /** None means that there is no body. */
  contentTypes: string[];
  text?: string | undefined;
}
