import { showChoice } from './choice.js';
import { byId, make } from './dom.js';
import { showNamed } from './named.js';
import { dayLabel, number } from './words.js';

/** @type {CordonReport} */
const report = JSON.parse(byId('data').textContent ?? '');
const { population, study } = report;

byId('scope').textContent = `${number(population.persons)} people in ${number(population.households)} households, `
  + `over ${study.days} days${study.start_date ? ` from ${dayLabel(report, 0)}` : ''}. `
  + 'These are simulations: they are as good as the assumptions at the foot of this page.';

if (report.front) showChoice(report, report.front);
else byId('choice').remove();

if (report.figures.length > 0) showNamed(report);
else byId('named').remove();

/**
 * @param {string} title
 * @param {string} text
 */
const fold = (title, text) => make('details', '', make('summary', '', title), make('pre', '', text));

byId('provenance').append(
  make('p', '', `Cordon ${report.version}, seed ${report.seed}.`),
  fold('Assumptions: the study, with its defaults', JSON.stringify(study, null, 2)),
  fold('Values worked out from it', Object.entries(report.derived).map(([name, value]) => `${name} = ${number(value)}`).join('\n')),
  fold('Input files, with their SHA-256', report.inputs.map(input => `${input.path}  ${input.sha256}`).join('\n')));
