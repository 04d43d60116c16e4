// How Nushell and PowerShell write a word. Their scripts pass words as they were typed, and insert candidates as they are.

/** The quotes of one shell. */
export interface Quoting {
  /** The text of a word, whose last quote may still be open. */
  read(word: string): string;
  /** A literal, in which nothing is code. */
  literal(text: string): string;
  /** Whether the text means itself without quotes. */
  isBare(text: string): boolean;
}

/** Beyond ASCII, the ranges leave out the spaces, dashes and quotes that these shells know. */
const isPlain = (text: string): boolean => /^(~\/)?[\w+=:./\\\xc0-\u167f\u1e00-\u1fff\u3041-\ud7a3-]+$/.test(text);

export const NUSHELL: Quoting = {
  read: (word) =>
    word.replace(
      /'([^']*)'?|`([^`]*)`?|"((?:[^"\\]|\\.?)*)"?/gs,
      (_, single, ticked, double) => single ?? ticked ?? double.replace(/\\(.?)/gs, "$1"),
    ),
  literal: (text) => `"${text.replace(/["\\]/g, "\\$&")}"`,
  // Three dots mean the folder two above, and `=` or `+=` alone assigns.
  isBare: (text) => isPlain(text.replaceAll(",", "_")) && !/\.{3}|^[-+/]*=$/.test(text),
};

export const POWERSHELL: Quoting = {
  read: (word) =>
    word.replace(
      /'((?:[^']|'')*)'?|"((?:[^"`]|""|`.?)*)"?|`(.?)/gs,
      (_, single, double, one) => one ?? single?.replaceAll("''", "'") ?? double.replace(/[`"](.?)/gs, "$1"),
    ),
  // Typographic quotes end a literal too.
  literal: (text) => `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`,
  // PowerShell would pass `-fa.txt` as two words.
  isBare: (text) => isPlain(text) && !/^-(?!-).*[.:]/.test(text),
};

/** The quoting rules of Nushell or PowerShell, or `undefined` for any other shell. */
export function quotingOf(shell: string): Quoting | undefined {
  if (shell === "nushell") return NUSHELL;
  return shell === "powershell" ? POWERSHELL : undefined;
}
