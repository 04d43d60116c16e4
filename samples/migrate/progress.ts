// Progress and colour come from libraries made for them. They go to stderr, so results stay clean.
import type { Cli } from "clibind";
import picocolors from "picocolors";
import yoctoSpinner from "yocto-spinner";

/** Does some work behind a spinner. Elsewhere than on a terminal it writes one plain line. */
export async function withProgress(cli: Cli, verb: string, name: string, work: () => Promise<void>): Promise<void> {
  if (cli.stderr !== process.stderr || !cli.stderr.isTTY) {
    cli.stderr.write(`${verb} ${name}\n`);
    return work();
  }
  const { cyan } = picocolors.createColors(process.stderr.hasColors());
  // The spinner must leave Ctrl-C to `cli.signal`, or the process would end before it has tidied up.
  const spinner = yoctoSpinner({ text: `${verb} ${cyan(name)}`, handleSignals: false }).start();
  try {
    await work();
    spinner.success();
  } catch (error) {
    spinner.error();
    throw error;
  }
}
