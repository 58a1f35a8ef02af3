import { make } from '../core/dom.js';
import { report } from '../core/report.js';
import { FONT, palette } from '../core/theme.js';
import { styled } from './style.js';

const WIDTH = 860;
const MARGIN = 24;

/** @param {string} name @param {Blob} content */
export function save(name, content) {
  const address = URL.createObjectURL(content);
  make('a', { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/**
 * As in Cordon's own tables, a label that a spreadsheet would run as a formula gets a leading apostrophe.
 * @param {string} name
 * @param {Cell[][]} rows
 */
export function saveCsv(name, rows) {
  /** @param {Cell} cell */
  const field = cell => {
    if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
    const text = /^'*[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[,;"\r\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };

  // Without the byte-order mark, Excel misreads accents.
  save(`${name}.csv`, new Blob(['\ufeff', ...rows.map(row => `${row.map(field).join(',')}\n`)], { type: 'text/csv' }));
}

/** @param {FigurePlan} plan @param {boolean} asPixels */
export async function savePicture(plan, asPixels) {
  const drawing = plan.draw(WIDTH);
  if (!drawing) return;
  const text = new XMLSerializer().serializeToString(picture(drawing));
  if (!asPixels) return save(`${plan.id}.svg`, new Blob([text], { type: 'image/svg+xml' }));

  const image = make('img', { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
  await image.decode();
  const canvas = make('canvas', { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob(pixels => pixels && save(`${plan.id}.png`, pixels));
}

/**
 * The chart with all the words that it needs to stand alone.
 * @param {Drawing} drawing
 */
function picture({ title, subtitle, legend, note, option, height = 260 }) {
  const { paper, ink, quiet } = palette();
  const ruler = /** @type {CanvasRenderingContext2D} */ (make('canvas', '').getContext('2d'));
  const root = shape('svg', { width: WIDTH + 2 * MARGIN, 'font-family': FONT }, shape('rect', { width: '100%', height: '100%', fill: paper }));
  let [x, y] = [MARGIN, MARGIN - 8];

  write(title, 18, ink, 700);
  write(subtitle, 14, quiet);
  if (legend?.length) y += 24;
  for (const key of legend ?? []) {
    const length = 38 + ruler.measureText(key.name).width;
    if (x + length > WIDTH + MARGIN) [x, y] = [MARGIN, y + 20];
    const mark = { line: '━', dash: '╍', dot: '●', ring: '○', box: '■', diamond: '◆' }[key.shape ?? 'line'];
    root.append(shape('text', { x, y, 'font-size': 14, fill: ink }, shape('tspan', { fill: key.colour }, mark), ` ${key.name}`));
    x += length;
  }

  const holder = make('div', '');
  const chart = echarts.init(holder, null, { renderer: 'svg', width: WIDTH, height });
  chart.setOption(styled(option ?? {}));
  chart.getZr().flush();
  const plot = /** @type {SVGElement} */ (holder.querySelector('svg')?.cloneNode(true));
  plot.removeAttribute('style');
  root.append(shape('g', { transform: `translate(${MARGIN} ${y + 10})` }, plot));
  chart.dispose();
  y += height + 14;

  write(`${note ?? ''} Source: ${report.title}, simulated with Cordon ${report.version}.`.trim(), 12, quiet);
  root.setAttribute('height', String(Math.ceil(y + MARGIN)));
  return root;

  /** @param {string | undefined} text @param {number} size @param {string} fill */
  function write(text, size, fill, weight = 400) {
    ruler.font = `${weight} ${size}px ${FONT}`;
    /** @type {string[]} */
    const lines = [];
    for (const word of text?.split(' ') ?? []) {
      const fits = lines.length > 0 && ruler.measureText(`${lines.at(-1)} ${word}`).width < WIDTH;
      lines.push(fits ? `${lines.pop()} ${word}` : word);
    }
    for (const line of lines) root.append(shape('text', { x: MARGIN, y: y += 1.45 * size, 'font-size': size, 'font-weight': weight, fill }, line));
  }
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}
