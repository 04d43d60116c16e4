// esbuild emits no decorator metadata, which other libraries' decorators may need.
import { expect, test } from "vitest";
import { CLIBIND, node } from "../process/run.js";
import { IMPORT, project } from "./support.js";

const SERVICE = "const Injectable = () => (_class: object) => {};\n@Injectable() export class Service {}";

function run(emitDecoratorMetadata, imports, args = ["run", "main.ts", "--port", "80"]) {
  const cwd = project({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata } }),
    "first.ts": SERVICE,
    "second.ts": SERVICE,
    "main.ts": `${IMPORT} ${imports} class Tool extends Env { @Option() port?: number; }
      console.log(new Tool().parseOrExit().port);`,
  });
  return node([CLIBIND, ...args], { cwd });
}

test("clibind run warns once that another library's decorators get no metadata", () => {
  expect(run(true, 'import "./first.js"; import "./second.js";')).toEqual({
    status: 0,
    stdout: "80\n",
    stderr: expect.stringMatching(/^clibind: \S+\.ts:2:2: warning: emitDecoratorMetadata is ignored.*@Injectable.*\n$/),
  });
});

test("clibind build warns too", () => {
  const { status, stderr } = run(true, 'import "./first.js";', ["build", "main.ts"]);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/first\.ts:2:2: warning: emitDecoratorMetadata is ignored/),
  ]);
});

test.each([
  ["only clibind's decorators are used", true, ""],
  ["the tsconfig asks for no metadata", false, 'import "./first.js";'],
])("there is no warning where %s", (_what, emits, imports) => {
  expect(run(emits, imports)).toEqual({ status: 0, stdout: "80\n", stderr: "" });
});
