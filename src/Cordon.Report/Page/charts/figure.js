import { button, make, refill, swatch } from '../core/dom.js';
import { watch } from '../core/state.js';
import { saveCsv, savePicture } from './download.js';
import { styled } from './style.js';

/** @type {Map<HTMLElement, () => void>} */
const figures = new Map();
/** @type {Set<HTMLElement>} */
const stale = new Set();
let [frame, timer] = [0, 0];

/**
 * A chart or table with its title, key, note and downloads, which is drawn again when its topics, controls or width change.
 * @param {HTMLElement} parent
 * @param {FigurePlan} plan
 */
export function figure(parent, plan) {
  const [title, subtitle, legend, note] = [make('h3', ''), make('p', 'subtitle'), make('ul', 'legend'), make('p', 'note')];
  const [plot, downloads] = [make('div', 'plot'), make('div', 'downloads')];
  const controls = make('div', 'controls', ...plan.controls ?? []);
  const element = make('figure', { id: plan.id },
    make('figcaption', '', title, subtitle), make('div', 'keys', legend, controls), plot, make('footer', '', note, downloads));
  /** @type {import('echarts').ECharts | undefined} */
  let chart;
  let width = 0;
  parent.append(element);
  figures.set(element, draw);
  controls.addEventListener('change', draw);
  new ResizeObserver(() => !element.hidden && plot.clientWidth !== width && invalidate(element)).observe(element);
  watch(plan.topics ?? [], () => invalidate(element));
  return element;

  function draw() {
    stale.delete(element);
    element.hidden = false;
    const drawing = plan.draw(width = plot.clientWidth);
    element.hidden = !drawing;
    if (!drawing) return;
    [title.textContent, subtitle.textContent, note.textContent] = [drawing.title, drawing.subtitle ?? '', drawing.note ?? ''];
    refill(legend, ...drawing.legend?.map(key => make('li', '', swatch(key), key.name)) ?? []);
    refill(downloads, ...[...drawing.option ? ['SVG', 'PNG'] : [], 'CSV'].map(kind => button(
      kind,
      () => (kind === 'CSV' ? saveCsv(plan.id, drawing.data()) : savePicture(plan, kind === 'PNG')),
      { id: `${plan.id}-${kind.toLowerCase()}`, 'aria-label': `Save as ${kind}: ${drawing.title}` })));
    if (!drawing.option) return refill(plot, drawing.body);

    const height = drawing.height ?? 260;
    plot.style.height = `${height}px`;
    plot.ariaLabel = `${drawing.title}. ${drawing.subtitle ?? ''}`;
    if (!chart) {
      plot.role = 'img';
      chart = echarts.init(plot, null, { renderer: plan.canvas ? 'canvas' : 'svg', width, height });
      plan.prepare?.(chart, plot);
    }
    if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize({ width, height });
    chart.setOption(styled(drawing.option), true);
  }
}

export function redrawAll() {
  for (const draw of figures.values()) draw();
}

/**
 * What is in sight is drawn for the next frame, and the rest once the reader pauses, so that a slider stays smooth.
 * @param {HTMLElement} element
 */
function invalidate(element) {
  stale.add(element);
  document.body.ariaBusy = 'true';
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    for (const waiting of [...stale].filter(isInSight)) figures.get(waiting)?.();
  });
  clearTimeout(timer);
  timer = setTimeout(drawNext, 300);
}

function drawNext() {
  const [next] = stale;
  if (next) {
    figures.get(next)?.();
    timer = setTimeout(drawNext);
  } else {
    document.body.ariaBusy = 'false';
  }
}

/** @param {HTMLElement} element */
function isInSight(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}
