import { SingleBar } from "cli-progress";
import { Command, Env, InputFile, Option, OutputFile, Positional } from "clibind/auto";

/** Keep the lines that match a pattern. */
@Command({ name: "sift", examples: [["sift -v DEBUG app.log -o app.log", "remove lines from a file in place"]] })
export class Sift extends Env {
  /** A regular expression. */
  @Positional() pattern!: RegExp;
  /** The files to read. */
  @Positional() files: InputFile[] = [InputFile.stdin];
  /** Keep the lines that do not match. */
  @Option("-v") invert = false;
  /** The file to write. It may be one of the inputs. */
  @Option("-o") output: OutputFile = OutputFile.stdout;

  override async run() {
    await this.output.write(this.matches());
  }

  async *matches() {
    for (const file of this.files) {
      const bar = this.startBar(file);
      try {
        for await (const line of file.lines()) {
          // This counts a line as UTF-8 with an LF, which is close enough for a bar.
          bar?.increment(Buffer.byteLength(line) + 1);
          if (this.pattern.test(line) !== this.invert) yield `${line}\n`;
        }
      } finally {
        bar?.stop();
      }
    }
  }

  /** A pipe has no size to measure against. Lines on stdout may reach the screen, even through a pipe, and mix with a bar. */
  startBar({ size }: InputFile): SingleBar | undefined {
    const { stderr } = this.cli;
    if (!size || !stderr.isTTY || this.output.name === "-") return undefined;
    // Without `linewrap`, the bar turns the terminal's line wrapping off, and Ctrl-C would leave it so.
    const bar = new SingleBar({
      stream: stderr,
      format: "[{bar}] {percentage}%",
      clearOnComplete: true,
      linewrap: true,
    });
    bar.start(size, 0);
    return bar;
  }
}
