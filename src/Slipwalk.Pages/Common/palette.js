// Colours that stay apart with any kind of colour-blindness.
// Nothing is told by colour alone: shapes and dashes differ too.

export const colour = {
  ink: '#1c2630',
  muted: '#56626e',
  faint: '#8a97a3',
  grid: '#e8ebef',
  blue: '#0072b2',
  orange: '#d98a00',
  green: '#009e73',
  sky: '#56b4e9',
  purple: '#aa4499',
  bad: '#b3261e',
  air: '#fbfcfe',
  soil: '#ebe4d6',
  ground: '#6b5d48',
};

export const font = 'system-ui, "Segoe UI", "Liberation Sans", Arial, sans-serif';

/**
 * The look of the i-th series of a plot.
 * @param {number} i
 * @returns {{color: string, dash: string, symbol: string}}
 */
export function series(i) {
  const colours = [colour.blue, colour.orange, colour.ink, colour.green, colour.purple, colour.sky];
  const dashes = ['solid', '6px,2px', '2px,2px', '8px,2px,2px,2px', '12px,3px'];
  const symbols = ['circle', 'diamond', 'square', 'triangle-up', 'cross', 'triangle-down', 'star'];
  return { color: colours[i % colours.length], dash: dashes[i % dashes.length], symbol: symbols[i % symbols.length] };
}
