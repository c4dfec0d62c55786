import type { Extractor } from "../src/plugin.js";
import { cpp, doxygen } from "./cpp/index.js";
import { csharp } from "./csharp/index.js";
import { compilerXml } from "./dotnet/index.js";
import { genericLanguages } from "./generic/index.js";
import { python } from "./python/index.js";
import { typecobol } from "./typecobol/index.js";

export const EXTRACTORS: Extractor[] = [csharp, cpp, doxygen, python, typecobol, ...genericLanguages, compilerXml];
