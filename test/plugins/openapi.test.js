import { validate } from "@readme/openapi-parser";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";
import { deadLinks, shown } from "../support/markdown.js";

const operation = (verb, path, tags = "") => `/** <verb>${verb}</verb><url>https://api.example${path}</url>${tags} */`;
const api = (...comments) =>
  `public class Api {\n${comments.map((comment, index) => `${comment} public void M${index}() { }`).join("\n")}\n}\n`;
const ref = (key) => ({ $ref: `#/components/schemas/${key}` });
const jsonOf = (holder) => holder.content["application/json"];

/** Every document that a test makes must pass the validator. */
async function documents(source, options = {}, diagnostics = [], files = {}) {
  const folder = new Folder({ "Api/A.cs": source, ...files });
  await folder.build({ paths: ["Api"], format: ["openapi", "markdown"], ...options }, diagnostics);
  const all = {};
  for (const name of folder.list("docs").filter((each) => each.includes(".openapi."))) {
    all[name] = load(folder.read(`docs/${name}`));
    expect(await validate(load(folder.read(`docs/${name}`)))).toMatchObject({ valid: true });
  }
  expect(deadLinks(folder, "docs")).toEqual([]);
  return { all, document: all["Api.openapi.json"], page: shown(folder.read("docs/Api.md")) };
}

test("parameters, bodies, responses and examples reach the document and the page", async () => {
  const tags = `<summary>Saves <c>it</c>.</summary><remarks>Slowly.</remarks><group>Pets</group>
    <param name="id" cref="int">Which.<example value="7"/></param><param name="unused">Not sent.</param>
    <queryParam name="dry" cref="bool" required="true"/><headerParam name="x-key">Secret.</headerParam>
    <requestType type="text/csv"><see cref="string"/>Rows.<example name="far"><url>https://x.example/a</url></example></requestType>
    <response code="200"><see cref="Dictionary{K,V}"/> of <see cref="string"/> and <see cref="T:Pet[]"/>Saved.
      <header name="ETag"><description>Version.</description></header></response>
    <responseType><see cref="Pet"/><example><value><see cref="Pet.Sample"/></value></example></responseType>
    <response code="404">Gone.</response>`;
  const { document, page } = await documents(
    `${api(operation("PUT", "/pet-shops/{id}", tags))} public class Pet { public const string Sample = @"{ ""a"": 1 }"; }`,
  );
  expect(document.paths["/pet-shops/{id}"].put).toEqual({
    tags: ["Pets"],
    summary: "Saves it.",
    description: "Slowly.",
    operationId: "putPetshopsById",
    parameters: [
      {
        name: "id",
        in: "path",
        description: "Which.",
        required: true,
        schema: { type: "integer", format: "int32", example: 7 },
        examples: { example1: { value: 7 } },
      },
      { name: "dry", in: "query", required: true, schema: { type: "boolean" } },
      { name: "x-key", in: "header", description: "Secret.", schema: { type: "string" } },
    ],
    requestBody: {
      description: "Rows.",
      required: true,
      content: {
        "text/csv": { schema: { type: "string" }, examples: { far: { externalValue: "https://x.example/a" } } },
      },
    },
    responses: {
      200: {
        description: "Saved.",
        headers: { ETag: { description: "Version.", schema: { type: "string" } } },
        content: {
          "application/json": {
            schema: {
              anyOf: [{ type: "object", additionalProperties: { type: "array", items: ref("Pet") } }, ref("Pet")],
            },
            examples: { example1: { value: { a: 1 } } },
          },
        },
      },
      404: { description: "Gone." },
    },
  });
  expect(page).toMatch(
    /Not sent.*PUT https:\/\/api.example\/pet-shops\/\{id\}.*id path int Which.*x-key header Secret.*200 .*Saved.*Version.*404 Gone/,
  );
});

test("schemas follow the source and its serialisers' attributes", async () => {
  const { document } = await documents(
    api(operation("GET", "/a", '<response><see cref="Page{T}"/><see cref="Pet"/></response>')) +
      `public record Page<T>([property: JsonPropertyName(Names.Items)] IReadOnlyList<T> Items, Page<T>? Next);
      static class Names { public const string Items = "rows"; }
      public enum Size { Large = 2, Small = 1 }
      public class Tree : List<Tree> { }
      public class Animal<TKey> { [DataMember(Name = "key", IsRequired = true)] public TKey Id { get; } public int Hidden { get; } }
      public class Pet : Animal<long> {
        /// <summary>How big.</summary>
        [JsonProperty("size", Required = Required.Always)] public Size? Size { get; set; }
        [JsonIgnore] public new int Hidden { get; }
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public required byte[] Photo { get; init; }
        public Tree Family { get; } public static int Count { get; } public int Field; int Private { get; }
      }`,
    { openapiCamelCase: true },
  );
  expect(document.components.schemas).toEqual({
    Page_Pet_: { type: "object", properties: { rows: { type: "array", items: ref("Pet") }, next: ref("Page_Pet_") } },
    Tree: { type: "array", items: ref("Tree") },
    Pet: {
      type: "object",
      required: ["size", "photo", "key"],
      properties: {
        size: { type: "string", enum: ["Small", "Large"], nullable: true, description: "How big." },
        photo: { type: "string", format: "byte" },
        family: { type: "array", items: ref("Tree") },
        key: { type: "integer", format: "int64" },
      },
    },
  });
});

test("optional parameters branch the path, and keys and IDs stay unique", async () => {
  const optional = (name) => `<pathParam name="${name}" required="false"/>`;
  const { document } = await documents(
    api(
      operation("GET", "/a/{x}/{y}/b", optional("x") + optional("y")),
      operation("GET", "/a-b", '<response cref="Größe"/><response code="201" cref="Gräße"/>'),
    ) + "public class Größe { } public class Gräße { }",
  );
  expect(Object.entries(document.paths).map(([path, { get }]) => `${path} ${get.operationId}`)).toEqual([
    "/a/{x}/{y}/b getAByXByYB",
    "/a/{x}/b getAByXB",
    "/a/b getAB",
    "/a-b getAb",
  ]);
  expect(Object.keys(document.components.schemas)).toEqual(["Gr__e", "Gr__e_2"]);
});

test("all four kinds of security, on an operation or on a type", async () => {
  const oauth =
    '<security type="oauth2" name="o auth"><flow type="password"><tokenUrl>https://Auth</tokenUrl><scope name="read"><description>Reads.</description></scope></flow></security>';
  const { document, page } = await documents(
    `/** <security type="apiKey" name="key"/><security type="openIdConnect" name="id"><openIdConnectUrl>https://id.example/x</openIdConnectUrl><scope name="me"/></security> */\n` +
      api(
        operation(
          "GET",
          "/a",
          `${oauth}<security type="http" name="token"><scheme>bearer</scheme><bearerFormat>JWT</bearerFormat></security>`,
        ),
      ),
  );
  expect(document.security).toEqual([{ key: [], id: ["me"] }]);
  expect(document.paths["/a"].get.security).toEqual([{ o_auth: ["read"], token: [] }]);
  expect(document.components.securitySchemes).toEqual({
    o_auth: { type: "oauth2", flows: { password: { tokenUrl: "https://auth/", scopes: { read: "Reads." } } } },
    token: { type: "http", scheme: "bearer", bearerFormat: "JWT" },
    key: { type: "apiKey", name: "key", in: "header" },
    id: { type: "openIdConnect", openIdConnectUrl: "https://id.example/x" },
  });
  expect(page).toContain("Scope: read Reads.");
});

test("a wrong operation is left out with its line and cause, and leaves no component behind", async () => {
  const faults = [
    [operation("FETCH", "/b"), '"FETCH" is not an HTTP verb'],
    ["/** <verb>GET</verb><url>/relative</url> */", '"/relative" is not an absolute'],
    ["/** <verb>GET</verb> */", "it has <verb> but no <url>"],
    [operation("GET", "/c/{id}"), "the path parameter {id} is not documented"],
    [
      operation("GET", "/d", '<response cref="Pet"/><response code="400" cref="T:Lost"/>'),
      "the type Lost is not in the sources",
    ],
    [operation("GET", "/e", '<response><see cref="List{T}"/></response>'), "a generic type needs"],
    [operation("get", "/a", '<response cref="Pet"/>'), "GET /a is a duplicate"],
  ];
  const folder = new Folder({
    "A.cs": `${api(operation("GET", "/a"), ...faults.map(([comment]) => comment))}public class Pet { }`,
  });
  const { diagnostics } = await folder.build(
    { format: ["openapi"], assembly: "Api" },
    faults.map((_, index) => `A.cs:${index + 3}:`),
  );
  faults.forEach(([, cause], index) =>
    expect(diagnostics[index]).toMatchObject({ code: "invalid-operation", message: expect.stringContaining(cause) }),
  );
  const document = JSON.parse(folder.read("docs/Api.openapi.json"));
  expect([Object.keys(document.paths), document.components]).toEqual([["/a"], {}]);
  expect(await validate(document)).toMatchObject({ valid: true });
});

test("the configuration makes variants and adds shared tags, here in YAML", async () => {
  const configuration = `<configuration><document><variant><name>for</name></variant></document><operation>
    <annotation tag="pets"><param name="trace" in="header" cref="T:System.Int32"/></annotation>
    <annotation><summary>Shared.</summary><response code="500">Broken.</response></annotation></operation></configuration>`;
  const { all, page } = await documents(
    api(
      operation("GET", "/a", "<group>Pets</group><for>../Friends</for><summary>Own.</summary>"),
      operation("GET", "/b"),
    ),
    {
      openapiConfig: "c.xml",
      openapiSyntax: "yaml",
      title: "Zoo",
      openapiVersion: "2",
      openapiDescription: "All of it.",
    },
    [],
    { "c.xml": configuration },
  );
  const { "Api.openapi.yaml": whole, "Api..._Friends.openapi.yaml": variant } = all;
  expect(whole.info).toEqual({ title: "Zoo", version: "2", description: "All of it." });
  expect(whole.paths["/a"].get).toMatchObject({ summary: "Own.", parameters: [{ name: "trace" }] });
  expect(whole.paths["/b"].get).toEqual({
    summary: "Shared.",
    operationId: "getB",
    responses: { 500: { description: "Broken." } },
  });
  expect(Object.keys(variant.paths)).toEqual(["/a"]);
  expect(page).toContain("For ../Friends");
});

test("a compiler's XML file takes its schemas from source", async () => {
  const member =
    '<member name="M:C.Get"><verb>GET</verb><url>http://h/a</url><response><see cref="T:Pet"/></response></member>';
  const { document } = await documents(
    "public class Pet { public bool Tame { get; } }",
    { paths: ["Api", "web.xml"], format: ["markdown", "openapi"] },
    [],
    {
      "web.xml": `<doc><assembly><name>Web</name></assembly><members>${member}</members></doc>`,
    },
  ).then(({ all }) => ({ document: all["Web.openapi.json"] }));
  expect(jsonOf(document.paths["/a"].get.responses[200]).schema).toEqual(ref("Pet"));
  expect(document.components.schemas.Pet.properties).toEqual({ Tame: { type: "boolean" } });
});

test("descriptions are CommonMark, and typed Markdown stays", async () => {
  const { document } = await documents(`public class Api {
    /// <verb>GET</verb><url>https://api.example/a</url>
    /// <remarks>
    /// Gives a List&lt;int&gt; **fast**, as \`a&lt;b\` in <see cref="Api"/>:
    ///
    ///     GET /a
    /// <para>See <a href="https://x.example/a b">the <b>rules</b></a>.</para>
    /// <code language="js">
    /// if (a)
    ///   b(\`\`\`);
    /// </code>
    /// <list type="number"><item><term>One</term><description><para>A.</para><para>B.</para></description></item></list>
    /// <list type="table"><listheader><term>K</term></listheader><item><term>a|b</term></item></list>
    /// </remarks>
    public void M() { } }`);
  expect(document.paths["/a"].get.description.split("\n\n")).toEqual([
    "Gives a List\\<int> **fast**, as `a<b` in `Api`:",
    "    GET /a",
    "See [the **rules**](https://x.example/a%20b).",
    "````js\nif (a)\n  b(```);\n````",
    "1. **One**: A.",
    "   B.",
    "| K |\n| --- |\n| a\\|b |",
  ]);
});

const DECLARED = `public class Api {
  ${operation("PUT", "/a/{key}?n={n}&amp;by={by}", '<param name="key"/><param name="n"><example value="2"/></param><param name="by"/><param name="pets" in="body"/>')}
  public void M(System.Collections.Generic.Dictionary<string, Pet> pets, Key key, int? n, Diet? by) { } }
  public class Key { }
  public enum Diet { [JsonStringEnumMemberName("raw-meat")] Meat, [EnumMember(Value = "hay")] Hay }
  /** <summary>Tame.</summary> */ public class Pet { /** <summary>Its mother.</summary> */ public Pet Dam { get; } }`;

test("a parameter without a cref has its declared type, and components keep their words", async () => {
  const { document } = await documents(DECLARED);
  const { parameters, requestBody } = document.paths["/a/{key}"].put;
  expect(parameters.map(({ schema }) => schema)).toEqual([
    { type: "string" },
    { type: "integer", format: "int32", nullable: true, example: 2 },
    { type: "string", enum: ["raw-meat", "hay"], nullable: true },
  ]);
  expect(jsonOf(requestBody).schema).toEqual({ type: "object", additionalProperties: ref("Pet") });
  expect(document.components.schemas).toEqual({
    Pet: {
      type: "object",
      description: "Tame.",
      properties: { Dam: { allOf: [ref("Pet")], description: "Its mother." } },
    },
  });
});

test.each(["3.1", 3.1])("OpenAPI %j has JSON Schema's nulls, examples and references", async (openapiSpec) => {
  const { document } = await documents(DECLARED, { openapiSpec });
  expect(document.openapi).toBe("3.1.1");
  expect(document.paths["/a/{key}"].put.parameters.slice(1).map(({ schema }) => schema)).toEqual([
    { type: ["integer", "null"], format: "int32", examples: [2] },
    { type: ["string", "null"], enum: ["raw-meat", "hay", null] },
  ]);
  expect(document.components.schemas.Pet.properties.Dam).toEqual({ ...ref("Pet"), description: "Its mother." });
});

test("an example that only code can give is left out, and its operation stays", async () => {
  const response = '<response cref="Pet"><example><value><see cref="Pet.Rex"/></value></example></response>';
  const { document } = await documents(
    `${api(operation("GET", "/a", response))} public class Pet { public static readonly Pet Rex = new Pet { Age = 2 }; public int Age { get; set; } }`,
    {},
    ["Api/A.cs:2:90: warning invalid-operation: this example is left out"],
  );
  expect(jsonOf(document.paths["/a"].get.responses[200])).toEqual({ schema: ref("Pet") });
});

test("a broken configuration is refused by file and line", () => {
  const { status, stderr } = new Folder({ "c.xml": "<configuration>\n<open>" }).run(
    "build",
    "--openapi-config",
    "c.xml",
  );
  expect([status, stderr.slice(0, 24)]).toEqual([2, "tagloom: error: c.xml:2:"]);
});
