// The series are Okabe and Ito's colours, which colour-blind readers tell apart. The ramps fall steadily in lightness.
const LIGHT = {
  paper: '#ffffff', ink: '#1b2430', quiet: '#5a6573', rule: '#e4e7eb', grey: '#8993a0', shade: 'rgba(11, 98, 164, 0.08)', empty: '#eef0f2',
  picked: '#0b62a4', warning: '#c24e00',
  pins: ['#d98a00', '#00876a', '#c0609a'],
  series: ['#56b4e9', '#00876a', '#d98a00', '#c0609a', '#0b62a4', '#c24e00', '#7d7300', '#1b2430'],
  ramp: ['#fdf0c4', '#fbcf83', '#f6a05c', '#e56a4e', '#b93c5b', '#7c2168', '#3d1454'],
};
const DARK = {
  paper: '#14181e', ink: '#e9edf2', quiet: '#a2adba', rule: '#2a313b', grey: '#7f8a98', shade: 'rgba(108, 182, 245, 0.11)', empty: '#222831',
  picked: '#6cb6f5', warning: '#ff8c4d',
  pins: ['#f0b03c', '#35c29b', '#e08fc0'],
  series: ['#8fd3f7', '#35c29b', '#f0b03c', '#e08fc0', '#4a8fe0', '#ff8c4d', '#f0e442', '#e9edf2'],
  ramp: ['#392a5c', '#62307d', '#99397e', '#d14e6c', '#f48260', '#fdbb7d', '#fcf2b8'],
};

export const FONT = '-apple-system, Segoe UI, Roboto, Lato, Helvetica, Arial, sans-serif';
const root = document.documentElement;

export const isDark = () => root.dataset.theme === 'dark';
export const palette = () => (isDark() ? DARK : LIGHT);

/** @param {number} position */
export const seriesColour = position => palette().series[position % LIGHT.series.length];

/** @param {number} position The study's own front is grey, and the others keep clear of the picked option's blue while they can. */
export const frontColour = position => (position === 0 ? palette().quiet : seriesColour([5, 0, 1, 2, 3, 6, 4][(position - 1) % 7]));

/** @param {boolean} dark */
export function setTheme(dark) {
  root.dataset.theme = dark ? 'dark' : 'light';
  for (const [name, colour] of Object.entries(palette())) if (typeof colour === 'string') root.style.setProperty(`--${name}`, colour);
}
