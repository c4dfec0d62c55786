// `npm start -- [PATH…] [-o DIR]`: `tagloom build`, with defaults that suit a checkout.
import { fileURLToPath } from "node:url";
import { load } from "../dist/src/cli/launch/load.js";

const inCheckout = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

// npm runs scripts in the package's folder; paths are meant from where the user typed them.
process.chdir(process.env.INIT_CWD ?? ".");
process.exitCode = await load().program.main(["build", ...process.argv.slice(2)], {
  paths: [inCheckout("examples")],
  output: inCheckout("out"),
});
