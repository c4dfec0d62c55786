import { validate } from "@readme/openapi-parser";
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

const PROJECT = `<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net10.0</TargetFramework>
  <Nullable>enable</Nullable><ImplicitUsings>enable</ImplicitUsings></PropertyGroup></Project>`;
const controller = (members) =>
  `[ApiController, Route("[controller]")] public class BoatsController : ControllerBase {\n${members}\n}
  public class Boat { public string? Name { get; set; } }`;

async function documentOf(source, diagnostics = []) {
  const folder = new Folder({ "Api/Api.csproj": PROJECT, "Api/A.cs": `using Microsoft.AspNetCore.Mvc; ${source}` });
  await folder.build({ paths: ["Api"], format: ["openapi"] }, diagnostics);
  const read = () => JSON.parse(folder.read("docs/Api.openapi.json"));
  expect(await validate(read())).toMatchObject({ valid: true });
  return read();
}
const pathsOf = async (...args) => (await documentOf(...args)).paths;
const routesIn = (paths) =>
  Object.entries(paths).flatMap(([path, item]) => Object.keys(item).map((verb) => `${verb} ${path}`));
const placesIn = ({ parameters }) => parameters.map((each) => `${each.in} ${each.name}`);
const schemaIn = ({ content }) => content["application/json"].schema;

test("routes come from tokens, constants, bases and absolute templates", async () => {
  const paths = await pathsOf(`public static class Urls { const string V = "v"; public const string Root = V + "1"; }
    [ApiController, Route(Urls.Root + "/[controller]")] public abstract class Store<T> : ControllerBase {
      [HttpGet("{id:int:min(1)}")] public virtual T Find(int id) => default!;
      [HttpPut("{key}")] public void Save(int key, T value) { } }
    public class Oar { }
    public class OarsController : Store<Oar> {
      public override Oar Find(int id) => new();
      [HttpPost("[action]"), HttpPost("~/all/{**rest}")] public void SandAsync() { }
      [Route("old"), AcceptVerbs("GET", "HEAD"), Obsolete] public void Old() { }
      [NonAction] public void Dry() { }
      [HttpGet("x"), ApiExplorerSettings(IgnoreApi = true)] public void Hidden() { } }`);
  expect(routesIn(paths).sort()).toEqual([
    "get /v1/Oars/old",
    "get /v1/Oars/{id}",
    "head /v1/Oars/old",
    "post /all/{rest}",
    "post /v1/Oars/Sand",
    "put /v1/Oars/{id}",
  ]);
  const { get, put } = paths["/v1/Oars/{id}"];
  expect(get.parameters[0].schema).toMatchObject({ type: "integer", minimum: 1 });
  expect(schemaIn(get.responses[200])).toEqual({ $ref: "#/components/schemas/Oar" });
  expect(placesIn(put)).toEqual(["path id"]);
  expect(paths["/v1/Oars/old"].get).toMatchObject({ deprecated: true, tags: ["Oars"] });
});

test("sources are stated or inferred, and objects in a query or form are opened", async () => {
  const paths = await pathsOf(`public interface IDock { }
    public class Search { public Boat? Like { get; set; } [FromHeader(Name = "X-Sea")] public string? Sea { get; set; } }
    ${controller(`[HttpPut("{id}")] public void Put(int id, Boat boat, IDock dock, CancellationToken stop, int crew = 2) { }
    [HttpGet] public void List([FromQuery] Search search) { }
    [HttpPost] public void Upload([FromForm] Boat boat, IFormFile plan) { }`)}`);
  const { put } = paths["/Boats/{id}"];
  expect(placesIn(put)).toEqual(["path id", "query crew"]);
  expect(put.parameters[1].schema.default).toBe(2);
  expect(schemaIn(put.requestBody)).toEqual({ $ref: "#/components/schemas/Boat" });
  expect(placesIn(paths["/Boats"].get)).toEqual(["query Like.Name", "header X-Sea"]);
  const form = paths["/Boats"].post.requestBody.content["multipart/form-data"];
  expect(Object.keys(form.schema.properties)).toEqual(["Name", "plan"]);
});

test("responses come from the result, attributes and the comment", async () => {
  const paths = await pathsOf(
    controller(`/// <summary>Launches.</summary><response code="409">Afloat.</response>
    [HttpPost, ProducesResponseType(StatusCodes.Status201Created), ProducesResponseType(404)]
    public Task<ActionResult<Boat>> Launch() => null!;`),
  );
  const { responses } = paths["/Boats"].post;
  expect(Object.keys(responses)).toEqual(["201", "404", "409"]);
  expect(schemaIn(responses[201]).$ref).toMatch(/Boat$/);
  expect(schemaIn(responses[404]).$ref).toMatch(/ProblemDetails$/);
  expect(responses[409]).toEqual({ description: "Afloat." });
});

test("an action whose route the source does not settle is reported at its line", async () => {
  const members = `[HttpGet] public void Known() { }
    [HttpGet(Elsewhere.Path)] public void A() { }
    [HttpGet("[tenant]")] public void B() { }
    [Route("c")] public void C() { }
    [HttpGet("{d")] public void D() { }
    [HttpGet] public void E() { }`;
  const warnings = [3, 4, 5, 6, 7].map((line) => `Api/A.cs:${line}:`);
  expect(routesIn(await pathsOf(controller(members), warnings))).toEqual(["get /Boats"]);
});

test("tags win over a route, and a controller of views adds nothing", async () => {
  const paths = await pathsOf(`public class HomeController : Controller { public IActionResult Index() => null!; }
    ${controller(`/// <verb>GET</verb><url>https://api.example/fleet</url>
    [HttpGet] public void List() { }
    [HttpDelete] public void Sink() { }`)}`);
  expect(routesIn(paths)).toEqual(["get /fleet", "delete /Boats"]);
});

test("a body needs its constructor's parameters and its required members", async () => {
  const { components } =
    await documentOf(`public record Sail(int Area, int Reefs = 0) { public required string Cloth { get; init; } }
    ${controller("[HttpPost] public void Hoist(Sail sail) { }")}`);
  expect(components.schemas.Sail.required.sort()).toEqual(["area", "cloth"]);
});
