// Heads each file of Node's ES modules. Bun's bundler takes them too, and follows only the calls that it can see.
// biome-ignore lint/correctness/noUnusedVariables: on-demand.ts calls it
function loadPart(name) {
  // Under `node -e` there is a global `require`, which starts from the wrong folder.
  if (typeof require !== "function" || require === globalThis.require) {
    const load = process.getBuiltinModule("node:module").createRequire(import.meta.url);
    try {
      return load(name === "metadata" ? "reflect-metadata/lite" : `./${name}.${name === "print" ? "cjs" : "js"}`);
    } catch (error) {
      // Before Node 24.9, jest claims that it can require an ES module, and cannot.
      if (error.code !== "ERR_REQUIRE_ESM") throw error;
      return load(`./${name}.cjs`);
    }
  }
  if (name === "print") return require("./print.cjs");
  if (name === "advice") return require("./advice.js");
  if (name === "schemas") return require("./schemas.js");
  if (name === "services") return require("./services.js");
  if (name === "present") return require("./present.js");
  return name === "files" ? require("./files.js") : require("reflect-metadata/lite");
}
