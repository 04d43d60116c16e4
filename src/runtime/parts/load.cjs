// Heads each file of the CommonJS build. Each `require` is written out, so that a bundler can follow it.
// biome-ignore lint/correctness/noUnusedVariables: on-demand.ts calls it
function loadPart(name) {
  if (name === "print") return require("./print.cjs");
  if (name === "advice") return require("./advice.cjs");
  if (name === "schemas") return require("./schemas.cjs");
  if (name === "services") return require("./services.cjs");
  if (name === "present") return require("./present.cjs");
  return name === "files" ? require("./files.cjs") : require("reflect-metadata/lite");
}
