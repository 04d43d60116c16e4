const { Env } = require("clibind");
const { toMarkdown } = require("clibind/docs");
const { invoke } = require("clibind/testing");

const env = new Env();
env.cli.option("-p --port=", "the port", { type: Number });
invoke(env, "-p 80").then(async () =>
  console.log(env.get("port", Number), (await toMarkdown(env)).includes("the port")),
);
