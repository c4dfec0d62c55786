/** Attributes as routes, binding and results read them. */
import type { Attribute, TypeRef, WebTypes } from "./types.js";

export interface Mark {
  name: string;
  type: TypeRef | undefined;
  /** The constructor's string arguments. */
  texts: string[];
  status: string | undefined;
  /** The value of a property that it sets. */
  option(name: string): string | undefined;
  /** The code of those constructor arguments, and of one property, that are not constant strings. */
  unknown(property: string): string[];
}

const STATUS = /^(?:[\w.]*\bStatus)?([1-5]\d\d)\w*$/;
const STATUS_NAMES = new Map(
  Object.entries({
    OK: "200",
    Created: "201",
    Accepted: "202",
    NoContent: "204",
    BadRequest: "400",
    Unauthorized: "401",
    Forbidden: "403",
    NotFound: "404",
    Conflict: "409",
    InternalServerError: "500",
  }),
);

export function marksOf(attributes: readonly Attribute[]): Mark[] {
  return attributes.map(({ name, type, args }) => {
    const given = args.filter((each) => !/^[A-Z]/.test(each.name ?? ""));
    const statuses = args.map(
      ({ code }) => STATUS.exec(code)?.[1] ?? STATUS_NAMES.get(code.split("HttpStatusCode.")[1] ?? ""),
    );
    return {
      name,
      type,
      texts: given.flatMap(({ text }) => text ?? []),
      status: statuses.find(Boolean),
      option: (key) => {
        const found = args.find((each) => each.name === key);
        return found?.text ?? /^(?:true|false)$/.exec(found?.code ?? "")?.[0];
      },
      unknown: (key) =>
        [...given, ...args.filter((each) => each.name === key)]
          .filter(({ text }) => text === undefined)
          .map(({ code }) => code),
    };
  });
}

export const marksNamed = (marks: readonly Mark[], ...names: string[]): Mark[] =>
  marks.filter(({ name }) => names.includes(name));
export const classNameOf = ({ definition }: TypeRef): string => definition.replace(/^.*\.|`\d+$/g, "");
export const frameworkType = (definition: string): TypeRef => ({ definition, args: [], isNullable: false });
export const isDeclared = (type: TypeRef, types: WebTypes): boolean => types.partsOf(type).length > 0;
export const attributeNamed = (attributes: readonly Attribute[], ...names: string[]): Attribute | undefined =>
  attributes.find(({ name }) => names.includes(name));
