// One measurement in this fresh process: node measure.mjs <module> <cold|warm|long> <extra words> [subcommand]
const [module, mode, extra, ...command] = process.argv.slice(2);
const files = ["a.ts", "b.ts", "c.ts"].concat(Array.from({ length: Number(extra) }, (_, index) => `file${index}.ts`));
const argv = command.concat("-v -m -o app.js --jobs=4 --target es2022 -I lib -I vendor".split(" "), files);

const beforeImport = performance.now();
const { main } = await import(module);
const beforeRun = performance.now();
const bound = await main(argv);
let ms = performance.now() - (mode === "cold" ? beforeImport : beforeRun);

if (!bound.verbose || bound.jobs !== 4 || bound.output !== "app.js" || bound.files.length !== files.length) {
  throw new Error(`${module} bound other values than the line gives`);
}

/** The mean time of a run, over that many milliseconds. */
async function meanOver(span) {
  const start = performance.now();
  let runs = 0;
  for (; runs % 25 !== 0 || performance.now() - start < span; runs++) await main(argv);
  return (performance.now() - start) / runs;
}

if (mode === "warm") ms = await meanOver(300).then(() => meanOver(300));
console.log(JSON.stringify({ ms, mib: process.resourceUsage().maxRSS / 1024 }));
