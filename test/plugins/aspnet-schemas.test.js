import { validate } from "@readme/openapi-parser";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

const USINGS = `global using Microsoft.AspNetCore.Mvc; global using System.Text.Json; global using System.Text.Json.Serialization;
  global using System.ComponentModel; global using System.ComponentModel.DataAnnotations;`;
const giving = (type) =>
  `[ApiController, Route("boats")] public class BoatsController : ControllerBase { [HttpGet] public ${type} Get() => default!; }`;
const startUp = (code) => `var builder = WebApplication.CreateBuilder(args);\n${code}\nvar app = builder.Build();`;
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

/** The 3.0 document. Both versions must pass the validator. */
async function documentOf(files, { nullable = "enable", diagnostics = [] } = {}) {
  const folder = new Folder({
    "Api/Api.csproj": `<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net10.0</TargetFramework>
      <Nullable>${nullable}</Nullable><ImplicitUsings>enable</ImplicitUsings></PropertyGroup></Project>`,
    "Api/Usings.cs": USINGS,
    ...Object.fromEntries(Object.entries(files).map(([name, code]) => [`Api/${name}.cs`, code])),
  });
  const read = () => JSON.parse(folder.read("docs/Api.openapi.json"));
  for (const spec of ["3.1", "3.0"]) {
    await folder.build({ paths: ["Api"], format: ["openapi"], openapiSpec: spec }, diagnostics);
    expect(read().openapi).toContain(spec);
    expect(await validate(read())).toMatchObject({ valid: true });
  }
  return read();
}
const schemasOf = async (source, files, options) =>
  (await documentOf({ A: `${source}\n${giving("Boat")}`, ...files }, options)).components.schemas;

test("derived types are alternatives with a discriminator", async () => {
  const schemas = await schemasOf(`public record Boat(Hull Hull, Sail Sail);
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Flat), nameof(Flat))]
    public abstract class Hull { public bool Tarred { get; set; } }
    public class Flat : Hull, IComparable<Flat> { public bool Wide { get; set; } }
    [JsonDerivedType(typeof(Jib), 1)] public class Sail { }
    public class Jib : Sail { }`);
  expect(schemas.Hull).toEqual({
    type: "object",
    required: ["kind"],
    anyOf: [ref("HullFlat")],
    discriminator: { propertyName: "kind", mapping: { Flat: ref("HullFlat").$ref } },
  });
  expect(Object.keys(schemas.HullFlat.properties)).toEqual(["kind", "wide", "tarred"]);
  expect(schemas.Sail).toEqual({ type: "object", anyOf: [ref("SailJib"), ref("SailBase")] });
  expect(schemas.SailJib).toMatchObject({ required: ["$type"], properties: { $type: { type: "integer", enum: [1] } } });
});

test("an enum is a number unless a converter on it or on the property names it", async () => {
  const schemas = await schemasOf(`public enum Tide { /** <summary>Going out.</summary> */ Ebb, Flood = 4 }
    [JsonConverter(typeof(JsonStringEnumConverter<Rig>))] public enum Rig { Sloop, [JsonStringEnumMemberName("two-mast")] Ketch }
    [Flags, JsonConverter(typeof(JsonStringEnumConverter))] public enum Lamps { Port = 1, Stern = 2 }
    public record Boat(Tide Tide, Rig Rig, Lamps Lamps, [property: JsonConverter(typeof(JsonStringEnumConverter))] Tide? Next);`);
  expect(schemas.Tide).toEqual({ type: "integer", description: "- `0` (`Ebb`): Going out.\n- `4` (`Flood`)" });
  expect(schemas.Rig).toEqual({ type: "string", enum: ["Sloop", "two-mast"] });
  expect(schemas.Lamps).toEqual({ type: "string" });
  expect(schemas.Boat.properties.next).toMatchObject({ type: "string", nullable: true, enum: ["Ebb", "Flood", null] });
});

test("start-up options name enums and properties, each for its own kind of endpoint", async () => {
  const source = "public enum Tide { SlackWater } public record Boat(Tide NextTide, int URLCount);";
  const options = `(o => {
    // o.PropertyNamingPolicy = null;
    o.JsonSerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
    o.JsonSerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseUpper)); });`;
  const mvc = await schemasOf(source, {
    Program: startUp(`builder.Services.AddControllers().AddJsonOptions${options}`),
  });
  expect(Object.keys(mvc.Boat.properties)).toEqual(["next_tide", "url_count"]);
  expect(mvc.Tide.enum).toEqual(["SLACK-WATER"]);
  const other = await schemasOf(source, { Program: startUp(`builder.Services.ConfigureHttpJsonOptions${options}`) });
  expect(Object.keys(other.Boat.properties)).toEqual(["nextTide", "urlCount"]);
  expect(other.Tide).toEqual({ type: "integer" });
});

test.each([
  ["enable", "", ["tender", "berth"]],
  ["disable", "", ["tender", "name", "berth"]],
  ["enable", "#nullable disable", ["tender", "name", "berth"]],
])("nullability follows the project's %j and the file's %j", async (nullable, directive, expected) => {
  const source = `${directive}\npublic class Boat { public Boat? Tender { get; set; } public string Name { get; set; }
    public int Crew { get; set; } public Nullable<int> Berth { get; set; } }`;
  const { properties } = (await schemasOf(source, {}, { nullable })).Boat;
  expect(properties.tender).toEqual({ allOf: [ref("Boat")], nullable: true });
  expect(Object.keys(properties).filter((name) => properties[name].nullable)).toEqual(expected);
});

test("members are required by modifiers, attributes and the constructor that JSON calls", async () => {
  const schemas = await schemasOf(`public record Boat(string? Name, Spot Spot, Oar Oar, int Crew = 2) {
      public required int Masts { get; set; } [JsonRequired] public int Decks { get; set; }
      [JsonInclude] public int Berth; public int Hidden; [JsonIgnore] public int Secret { get; set; } }
    public record struct Spot(int X);
    public class Oar { public Oar() { } [JsonConstructor] public Oar(int length) { } public int Length { get; } }`);
  expect(schemas.Boat.required).toEqual(["name", "spot", "oar", "masts", "decks"]);
  expect(Object.keys(schemas.Boat.properties)).toEqual(["name", "spot", "oar", "crew", "masts", "decks", "berth"]);
  expect(schemas.Boat.properties.crew.default).toBe(2);
  expect(schemas.Spot.required).toBeUndefined();
  expect(schemas.Oar.required).toEqual(["length"]);
});

test("validation attributes give limits", async () => {
  const { Boat } = await schemasOf(`public record Boat([StringLength(Boat.Most, MinimumLength = 2)] string Name) {
    public const int Most = 1_000;
    [Range(typeof(decimal), "0", "9.5", MinimumIsExclusive = true)] public decimal Draught { get; set; }
    [Length(1, 3)] public List<int> Sails { get; set; }
    [RegularExpression(@"^\\d+$"), DefaultValue("7")] public string Code { get; set; } }`);
  expect(Boat.properties).toMatchObject({
    name: { minLength: 2, maxLength: 1000 },
    draught: { minimum: 0, exclusiveMinimum: true, maximum: 9.5 },
    sails: { minItems: 1, maxItems: 3 },
    code: { pattern: "^\\d+$", default: "7" },
  });
});

test("generic types get their arguments, and endless ones end", async () => {
  const schemas = await schemasOf(`public record Boat(Page<Boat> Fleet, Crew Crew, Grow<int> Grow);
    public record Page<T>(T[] Items); public class Crew : List<string> { }
    public record Grow<T>(Grow<List<T>> Left, Grow<T[]> Right);`);
  expect(schemas.PageOfBoat.properties.items).toEqual({ type: "array", items: ref("Boat") });
  expect(schemas.Crew).toEqual({ type: "array", items: { type: "string" } });
  expect(Object.keys(schemas).length).toBeLessThan(50);
});

test("using directives and aliases choose between namesakes", async () => {
  const schemas = await schemasOf(
    "using Sea; using Other = Lake.Oar; public record Boat(Oar Own, Other Spare, Version Made);",
    {
      B: `namespace Lake { public record Oar(int Fresh); public record Version(int Number); }
      namespace Sea { public record Oar(int Salt); }`,
    },
  );
  expect(schemas.Boat.properties).toEqual({ own: ref("Oar"), spare: ref("Oar2"), made: { type: "string" } });
  expect([schemas.Oar.required, schemas.Oar2.required]).toEqual([["salt"], ["fresh"]]);
});

test("summaries and examples reach the schemas", async () => {
  const schemas = await schemasOf(`/// <summary>It <b>floats</b>.</summary>
    /// <param name="Crew">Hands aboard.</param>
    /// <example>{"crew": 3}</example>
    public record Boat(int Crew) {
      /** <summary>On the bow.</summary><example>12</example> */ public string Name { get; set; }
      /** <example>12</example> */ public int Feet { get; set; }
      /** <summary>Towed.</summary> */ public Boat Tender { get; set; } }`);
  expect(schemas.Boat).toMatchObject({ description: "It **floats**.", example: { crew: 3 } });
  expect(schemas.Boat.properties).toMatchObject({
    crew: { description: "Hands aboard." },
    name: { description: "On the bow.", example: "12" },
    feet: { example: 12 },
    tender: { allOf: [ref("Boat")], description: "Towed." },
  });
});

test("a query object keeps a record's defaults, and content types can be a collection", async () => {
  const { paths } = await documentOf({
    A: `public record Paging(int Size = 10) { public int Twice => Size * 2; }
    [ApiController] public class BoatsController : ControllerBase {
      [HttpGet("boats"), ProducesResponseType<byte[]>(200, "image/png", ["image/gif", "image/webp"])]
      public void Get([FromQuery] Paging paging) { } }`,
  });
  const { parameters, responses } = paths["/boats"].get;
  expect(parameters).toMatchObject([{ name: "Size", schema: { default: 10 } }]);
  expect(Object.keys(responses[200].content)).toEqual(["image/png", "image/gif", "image/webp"]);
});

test.each([
  ["", [{ name: "api-version", in: "query", required: true }]],
  ['o => o.ApiVersionReader = new HeaderApiVersionReader("X-Version")', [{ name: "X-Version", in: "header" }]],
  ["o => o.ApiVersionReader = Readers.Own", []],
  ["Configure", []],
])("AddApiVersioning(%s) decides how a version is asked for", async (options, expected) => {
  const { paths } = await documentOf({
    A: `[ApiVersion("1.0")] ${giving("int")}`,
    Program: startUp(`builder.Services.AddApiVersioning(${options});`),
  });
  expect(paths["/boats"].get.parameters ?? []).toMatchObject(expected);
});

test.each([
  "builder.Services.AddControllers(o => o.Conventions.Add(new RouteTokenTransformerConvention(slugs)));",
  "void Apply(SelectorModel selector) => selector.AttributeRouteModel = prefix;",
  'builder.Build().MapGroup("/api").MapControllers();',
])("a change of routes gets a warning: %s", async (code) => {
  const diagnostics = ["Api/Program.cs:2:1: warning invalid-operation: this changes controllers' routes"];
  const { paths } = await documentOf({ A: giving("int"), Program: startUp(code) }, { diagnostics });
  expect(Object.keys(paths)).toEqual(["/boats"]);
});

test("a minimal API's reference parameter is optional where nullable references are off", async () => {
  const Program = `${startUp("")} app.MapGet("/boats", (string name, int crew) => 1);`;
  const { parameters } = (await documentOf({ Program }, { nullable: "disable" })).paths["/boats"].get;
  expect(parameters.map(({ required }) => required)).toEqual([undefined, true]);
});
