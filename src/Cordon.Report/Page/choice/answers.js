import { figure } from '../charts/figure.js';
import { frontName, fronts, objectives } from '../core/choices.js';
import { button, make, table } from '../core/dom.js';
import { cellsOf, report, rowsOf } from '../core/report.js';
import { update } from '../core/state.js';
import { amount, capital, figureName, figureNoun, leastName } from '../core/words.js';
import { gist } from './describe.js';
import { harmFirst } from './summary.js';

/**
 * The search's answers to the study's questions: budgets, and what would beat the policy really applied.
 * @param {HTMLElement} parent
 */
export function showAnswers(parent) {
  const { answers } = report;

  // The ends and the turning point are on the cards already.
  const rows = rowsOf(answers).filter(row => / (with|at) /.test(row.question));
  if (!answers || rows.length === 0) return;
  const cells = () => rows.map((row, i) => {
    const choice = (fronts.find(front => front.label === row.front) ?? fronts[0]).choices[Number(row.policy.replace('front-', '')) - 1];
    const isAnswered = fronts.some(front => front.label === row.front) && choice;
    return [
      row.question === rows[i - 1]?.question ? '' : inWords(row.question),
      isAnswered ? make('span', '', button(choice.name, () => update({ pick: choice.id }), { class: 'plain' }), make('small', '', gist(choice)))
        : make('span', '', 'None was found', fronts.length > 1 && ` (${frontName(row.front)})`),
      ...harmFirst.map(name => (isAnswered ? amount(name, row[name]) : '–')),
    ];
  });
  figure(parent, {
    id: 'answers',
    draw: () => ({
      title: 'The best option within a limit',
      body: table(['Question', 'Answer', ...harmFirst.map(figureName)], cells()),
      data: () => cellsOf(answers),
    }),
  });
}

/** @param {string} question As "least deaths at the cost of the applied policy". */
function inWords(question) {
  return capital(question
    .replace(/^least (\w+)/, (_, name) => leastName(name))
    .replace(/with (\w+) at most (\S+)/, (_, name, most) => `with at most ${amount(name, Number(most))} ${figureNoun(name)}`)
    .replace(/at the (.+) of (the .+)/, (_, names, whose) => {
      const limited = objectives.filter(name => names.split(' and ').includes(name)).map(name => figureNoun(name).replace(/^(of|in|for) /, ''));
      return `with no more ${limited.join(' or ')} than ${whose.replace('the uniform knee', 'the same rules for all at their turning point')}`;
    }));
}
