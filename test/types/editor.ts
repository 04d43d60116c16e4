// TypeScript's language service over the built declarations, as an editor runs it.
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../process/run.js";

const FILE = join(ROOT, "test/types/open-in-editor.ts");
const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ["node"],
};

/** An editor with one open file. In a source, `¦` is the cursor. */
export function startEditor() {
  const open = { text: "", version: 0, options: OPTIONS };
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => open.options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [FILE],
    getScriptVersion: (file) => (file === FILE ? String(open.version) : ""),
    getScriptSnapshot: (file) =>
      ts.ScriptSnapshot.fromString(file === FILE ? open.text : (ts.sys.readFile(file) ?? "")),
  });

  function type(source, kind = "standard") {
    const options = { ...OPTIONS, experimentalDecorators: kind === "legacy" };
    Object.assign(open, { text: source.replace("¦", ""), version: open.version + 1, options });
    return source.indexOf("¦");
  }

  return {
    errors(source, kind) {
      type(source, kind);
      return [...service.getSyntacticDiagnostics(FILE), ...service.getSemanticDiagnostics(FILE)].map((error) => ({
        line: source.split("\n")[error.file.getLineAndCharacterOfPosition(error.start).line],
        text: ts.flattenDiagnosticMessageText(error.messageText, "\n"),
      }));
    },
    completions: (source) =>
      service.getCompletionsAtPosition(FILE, type(source), {})?.entries.map(({ name }) => name) ?? [],
    hover(source) {
      const { displayParts, documentation, tags = [] } = service.getQuickInfoAtPosition(FILE, type(source));
      return {
        signature: ts.displayPartsToString(displayParts),
        text: ts.displayPartsToString(documentation),
        tags: tags.map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) })),
      };
    },
    /** The exports of a module, each with its doc comment. */
    exportsOf(specifier) {
      type(`import * as all from "${specifier}";`);
      const checker = service.getProgram().getTypeChecker();
      const [{ moduleSpecifier }] = service.getProgram().getSourceFile(FILE).statements;
      return checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier)).map((exported) => {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        return {
          name: exported.name,
          text: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
          tags: symbol.getJsDocTags(checker).map(({ name, text }) => ({ name, text: ts.displayPartsToString(text) })),
        };
      });
    },
  };
}
