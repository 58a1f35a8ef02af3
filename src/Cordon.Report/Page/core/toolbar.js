import { redrawAll } from '../charts/figure.js';
import { button, byId } from './dom.js';
import { link } from './link.js';
import { announce } from './state.js';
import { isDark, setTheme } from './theme.js';

/** @param {boolean} dark */
function applyTheme(dark) {
  setTheme(dark);
  announce('pins');
  redrawAll();
}

/** The buttons at the top, and what follows the reader's system: the theme, and printing. */
export function showToolbar() {
  const share = button('Copy link', async () => {
    history.replaceState(null, '', link());
    share.textContent = await navigator.clipboard?.writeText(link()).then(() => 'Link copied', () => '') || 'Copy the address above';
    setTimeout(() => (share.textContent = 'Copy link'), 2500);
  }, { id: 'share', 'aria-live': 'polite' });
  byId('tools').append(share, button('Print', () => print()), button('Light or dark', () => applyTheme(!isDark()), { id: 'theme' }));
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', system => applyTheme(system.matches));

  // A chart cannot follow the paper's width by itself, so the page takes a fixed one before it is printed.
  let wasDark = false;
  addEventListener('beforeprint', () => {
    wasDark = isDark();
    document.body.classList.add('printing');
    for (const fold of document.querySelectorAll('details')) fold.open = true;
    applyTheme(false);
  });
  addEventListener('afterprint', () => {
    document.body.classList.remove('printing');
    applyTheme(wasDark);
  });
}
