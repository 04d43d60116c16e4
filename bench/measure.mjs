// One measurement in this fresh process: node measure.mjs <module> <cold|warm|long> <extra words> [first words]
// The result goes to descriptor 3. This file imports nothing, as the tool would then find Node's modules already loaded.
const [module, mode, extra, ...first] = process.argv.slice(2);
const files = ["a.ts", "b.ts", "c.ts"].concat(Array.from({ length: Number(extra) }, (_, index) => `file${index}.ts`));
const argv = first.concat("-v -m -o app.js --jobs=4 --target es2022 -I lib -I vendor".split(" "), files);

function report(ms) {
  const result = JSON.stringify({ ms, mib: process.resourceUsage().maxRSS / 1024 });
  process.getBuiltinModule("node:fs").writeSync(3, result);
}

/** The mean time of a run, over that many milliseconds. */
async function meanOver(span) {
  const start = performance.now();
  let runs = 0;
  for (; runs % 25 !== 0 || performance.now() - start < span; runs++) await main(argv);
  return (performance.now() - start) / runs;
}

const beforeImport = performance.now();
const { main } = await import(module);
const beforeRun = performance.now();
const bound = await main(argv);
const ms = performance.now() - (mode === "cold" ? beforeImport : beforeRun);

if (!bound.verbose || bound.jobs !== 4 || bound.output !== "app.js" || bound.files.length !== files.length)
  throw new Error(`${module} bound other values than the line gives`);
report(mode === "warm" ? await meanOver(300).then(() => meanOver(300)) : ms);
