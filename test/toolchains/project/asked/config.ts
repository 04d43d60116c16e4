enum Level {
  Low,
  VeryHigh = 5,
}

export interface Config {
  level: Level;
  ports: number[];
  all: boolean | 1n | "some" | (number & { brand: 1 });
  pair: [Date, URL];
  sizes: ReadonlySet<`${number}px`>;
  limits: Record<string, RegExp>;
}

export interface Options {
  /** Skip the checks. */
  force: boolean;
  jobs?: number;
  hidden: () => void;
}

export const defaults: Pick<Config, "level" | "ports"> = { level: Level.Low, ports: [] };
