import { figure } from '../charts/figure.js';
import { tip } from '../charts/style.js';
import { fronts, mainModel, named, objectives, picked } from '../core/choices.js';
import { make, refill } from '../core/dom.js';
import { cellsOf, least, report } from '../core/report.js';
import { pointOf } from '../core/runs.js';
import { state, update, watch } from '../core/state.js';
import { amount, figureName, modelName, number } from '../core/words.js';
import { frontChart, isPlotted, marked } from './front-chart.js';

// In pixels: how near a click must be to pick anything, and how far a marked policy draws it.
const REACH = 40;
const PULL = 7;

/**
 * The chart of what each option costs and saves.
 * @param {HTMLElement} parent
 * @param {string} id
 * @param {boolean} isMain Whether it has the switches and the long note.
 */
export function showFront(parent, id, isMain) {
  const controls = isMain ? [toggle('log', 'Log scale'), ...report.sets ? [toggle('sets', 'Rejected policies')] : []] : [];
  figure(parent, {
    id, controls, prepare, topics: ['pick', 'pins', 'sets', 'log', 'runs'],
    draw: width => (fronts.length + named.filter(isPlotted).length < (fronts.length > 0 ? 1 : 2) ? null : {
      title: fronts.length === 0 ? 'The policies side by side' : isMain ? 'The best option found at each cost' : 'Against the best options',
      subtitle: `Down and to the left is better.${isMain ? ' Click to pick.' : ''}`,
      note: isMain ? note() : '',
      ...frontChart(width, isMain ? Math.min(420, Math.max(300, innerHeight - 575)) : 260),
      data: () => (report.front ? cellsOf(report.fronts ?? report.front)
        : [['policy', ...objectives], ...named.map(choice => [choice.name, ...pointOf(choice)])]),
    }),
  });
}

function note() {
  if (!report.search || fronts.length === 0) return `On the ${modelName(mainModel)}.`;
  const { evaluations, exhaustive } = report.search;
  const effort = mainModel === 'agents' ? `from ${number(evaluations)} runs of` : `of ${exhaustive ? 'all ' : ''}${number(evaluations)} tried on`;
  const over = report.uncertainty ? `, as means over ${report.uncertainty.draws} draws` : '';
  return `The ${number(fronts[0].choices.length)} policies that no other beat, ${effort} the `
    + `${modelName(mainModel)}${over}.${state.sets ? ' Of those rejected, a sample is shown.' : ''}`;
}

/** @param {'log' | 'sets'} key @param {string} text */
function toggle(key, text) {
  const box = make('input', { type: 'checkbox', id: `show-${key}` });
  box.addEventListener('change', () => update({ [key]: box.checked }));
  watch([key], () => (box.checked = state[key]));
  return make('label', 'control', box, ` ${text}`);
}

/**
 * The curve is one path and not thousands of points, so the nearest policy is looked up here.
 * @param {import('echarts').ECharts} chart
 * @param {HTMLElement} element
 */
function prepare(chart, element) {
  const hover = make('div', { class: 'hover', hidden: 'hidden' });
  const searched = fronts.flatMap(front => front.choices);
  element.append(hover);
  chart.getZr().on('click', ({ offsetX, offsetY }) => update({ pick: nearest(offsetX, offsetY)?.id ?? state.pick }));
  chart.getZr().on('globalout', () => void (hover.hidden = true));
  chart.getZr().on('mousemove', ({ offsetX: x, offsetY: y }) => {
    const choice = nearest(x, y);
    hover.hidden = !choice;
    chart.getZr().setCursorStyle(choice ? 'pointer' : 'default');
    if (!choice) return;
    refill(hover, tip(choice.name, objectives.map((name, k) => ({ name: figureName(name), value: amount(name, pointOf(choice)[k]) }))));
    hover.style.translate = `${Math.max(0, Math.min(x + 14, element.clientWidth - hover.offsetWidth))}px ${y - hover.offsetHeight - 10}px`;
  });

  element.tabIndex = 0;
  element.addEventListener('keydown', event => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, PageDown: 50, PageUp: -50 }[event.key];
    if (!step) return;
    event.preventDefault();
    const row = (picked().front ?? fronts[0])?.choices ?? named;
    update({ pick: row[Math.min(row.length - 1, Math.max(0, row.indexOf(picked()) + step))].id });
  });

  /** @param {number} x @param {number} y */
  function nearest(x, y) {
    /** @param {number[]} point */
    const flat = point => [point[0], state.log ? Math.log(point[1]) : point[1]];
    const [here, next] = [[x, y], [x + 1, y + 1]].map(pixel => flat(chart.convertFromPixel({ gridIndex: 0 }, pixel)));
    /** @param {Choice} choice */
    const gap = choice => Math.hypot(...flat(pointOf(choice)).map((value, k) => (value - here[k]) / (next[k] - here[k])));
    const mark = least(marked(), gap);
    const found = mark && gap(mark) <= PULL ? mark : least([...mark ? [mark] : [], ...searched], gap);
    return found && gap(found) <= REACH ? found : undefined;
  }
}
