// Draws what a terminal shows as an SVG image. A real terminal emulator interprets the escape codes.
import xterm from "@xterm/headless";

const [CELL_WIDTH, LINE_HEIGHT, MARGIN, COLUMNS] = [8.4, 20, 16, 80];
const COLOURS = ["#484f58", "#ff7b72", "#3fb950", "#d29922", "#58a6ff", "#bc8cff", "#39c5cf", "#e6edf3", "#8b949e"];

const escapeXml = (text) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function styleOf(cell) {
  const colour = cell.isFgPalette() ? ` fill="${COLOURS[cell.getFgColor()] ?? COLOURS[cell.getFgColor() % 8]}"` : "";
  return `${colour}${cell.isBold() ? ' font-weight="bold"' : ""}${cell.isDim() ? ' opacity="0.6"' : ""}`;
}

/** Each run of one style starts at its own column, so that columns line up in any monospace font. */
function lineToSvg(line, row) {
  const runs = [];
  for (let column = 0; column < line.translateToString(true).length; column++) {
    const cell = line.getCell(column);
    const style = styleOf(cell);
    if (runs.at(-1)?.style !== style) runs.push({ column, style, text: "" });
    runs.at(-1).text += cell.getChars() || " ";
  }
  const spans = runs.map(
    ({ column, style, text }) =>
      `<tspan x="${(MARGIN + column * CELL_WIDTH).toFixed(1)}"${style}>${escapeXml(text)}</tspan>`,
  );
  return spans.length > 0
    ? `<text y="${MARGIN + 14 + row * LINE_HEIGHT}" xml:space="preserve">${spans.join("")}</text>\n`
    : "";
}

/** The picture of a terminal that has received this output. */
export async function pictureOf(output) {
  const terminal = new xterm.Terminal({ cols: COLUMNS, rows: 40, allowProposedApi: true });
  await new Promise((done) => terminal.write(output, done));
  const { active } = terminal.buffer;
  const lines = Array.from({ length: active.length }, (_, row) => active.getLine(row));
  const shown = lines.slice(0, lines.findLastIndex((line) => line.translateToString(true).trim()) + 1);
  const size = `width="${COLUMNS * CELL_WIDTH + 2 * MARGIN}" height="${shown.length * LINE_HEIGHT + 2 * MARGIN}"`;
  const font = 'font-family="ui-monospace, Menlo, Consolas, DejaVu Sans Mono, monospace" font-size="14"';
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} fill="${COLOURS[7]}">
<rect ${size} rx="8" fill="#0d1117"/>
${shown.map(lineToSvg).join("")}</svg>
`;
}
