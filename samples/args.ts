// Shows how a command line is read. A plain Env needs no declarations: it keeps whatever it is given.
//   npx clibind run samples/args.ts -ab --size 4 user=ann one -- two
import { Env } from "clibind";

const env = new Env();
env.cli.command({ name: "args", description: "Show how a command line, and args.ini if there is one, are read." });
env.parseOrExit();

for (const [name, text] of env.cli.options) {
  const origin = env.cli.origin(name);
  const from = origin.source === "config" ? ` (from ${origin.file}:${origin.line})` : "";
  console.log(`option ${name} = ${JSON.stringify(text)}${from}`);
}
for (const [index, word] of env.cli.positionals.entries()) {
  console.log(`positional ${index + 1} = ${JSON.stringify(word)}`);
}
