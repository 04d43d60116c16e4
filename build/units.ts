// Takes a bundle apart into its top-level statements.
import ts from "typescript";

/** One top-level statement. The bundler has made all top-level names unique, so a name says which one is meant. */
export interface Unit {
  readonly node: ts.Statement;
  /** What it declares; absent for a statement that only does something. */
  readonly name: string | undefined;
  /** The function that it declares, if that is all it does. */
  readonly fn: Fn | undefined;
  /** The source file that it came from. */
  readonly file: string;
  readonly uses: ReadonlySet<string>;
  /** The names that it assigns to. */
  readonly writes: ReadonlySet<string>;
}

export type Fn = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction;

export const isFn = (node: ts.Node): node is Fn =>
  ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isArrowFunction(node);

export function walk(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  node.forEachChild((child) => walk(child, visit));
}

/** Whether an identifier stands for a variable, rather than naming a property. */
function isReference(node: ts.Identifier): boolean {
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node };
  if (ts.isExportSpecifier(parent)) return node === (parent.propertyName ?? parent.name);
  return ts.isShorthandPropertyAssignment(parent) || (parent.name !== node && parent.propertyName !== node);
}

function isWritten(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isPostfixUnaryExpression(parent) || ts.isPrefixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function unitsOf(code: string): Unit[] {
  const source = ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true);
  let file = "";
  return source.statements.map((node) => {
    file = [...code.slice(node.pos, node.getStart()).matchAll(/^\/\/ (\S+\.ts)$/gm)].at(-1)?.[1] ?? file;
    const [declaration, second] = ts.isVariableStatement(node) ? node.declarationList.declarations : [];
    if (second || (declaration && !ts.isIdentifier(declaration.name))) {
      throw new Error(`${file}: a top-level statement must declare one plain name: ${node.getText()}`);
    }
    const value = declaration?.initializer;
    const fn = ts.isFunctionDeclaration(node) ? node : value && ts.isArrowFunction(value) ? value : undefined;
    const name = (ts.isFunctionDeclaration(node) ? node.name : declaration?.name)?.getText();
    const uses = new Set<string>();
    const writes = new Set<string>();
    walk(node, (child) => {
      if (!ts.isIdentifier(child) || !isReference(child)) return;
      uses.add(child.text);
      if (isWritten(child)) writes.add(child.text);
    });
    return { node, name, fn, file, uses, writes };
  });
}

/** The text of a node, with each part for which `replace` gives a text replaced. It gets a way to print further down. */
export function rewrite(
  node: ts.Node,
  replace: (node: ts.Node, print: (node: ts.Node) => string) => string | undefined,
): string {
  const print = (part: ts.Node): string => replace(part, print) ?? printChildren(part, print);
  return print(node);
}

export function printChildren(node: ts.Node, print: (node: ts.Node) => string): string {
  const { text } = node.getSourceFile();
  let result = "";
  let at = node.getStart();
  node.forEachChild((child) => {
    result += text.slice(at, child.getStart()) + print(child);
    at = child.end;
  });
  return result + text.slice(at, node.end);
}
