// The counterparts of the paper's three results figures.
import { errorAxes, forceTraces, phaseAxes, phaseTraces, setTraces } from 'gait-traces.js';
import { byId, pageData } from 'page.js';
import { colour, series } from 'palette.js';
import { line, plot, points } from 'plots.js';
import { strobe } from 'strobe.js';
import { readTrace } from 'trace.js';
import { unpackAll } from 'unpack.js';

/** @import { Hlip, Sets, State } from 'gait-traces.js' */
/** @import { Figure } from 'plots.js' */
/** @import { Recorded } from 'trace.js' */
/** @import { Packed } from 'unpack.js' */
/** @typedef {{sets: Sets, shareInside: number, outside: State[]}} ErrorTest */
/**
 * @template Numbers
 * @typedef {{kind: string, label: string, commanded: number, trace: Recorded<Numbers>, errors: Record<string, Numbers>}} Walk
 */
/** @typedef {Walk<Float64Array> & ReturnType<typeof series>} Styled */

const data = /** @type {{walks: Walk<Packed>[], level: number, hlip: Hlip, flat: ErrorTest, slope: ErrorTest, uneven: ErrorTest}} */ (pageData());
const walks = await Promise.all(data.walks.map(async (walk) => ({ ...walk, trace: await readTrace(walk.trace), errors: await unpackAll(walk.errors) })));
const level = walks[data.level];
const of = (/** @type {string[]} */ ...kinds) => walks.filter(({ kind }) => kinds.includes(kind));

const flat = of('flat').map((walk, i) => ({ ...walk, ...series(i) }));
await show('flat', [
  { title: '(a) Phase portrait', caption: 'Single supports from rest, at v* = 0.5 m/s.', ...phaseAxes, traces: phaseTraces(level.trace, 'forward', data.hlip) },
  { title: '(b) Leg forces', caption: 'Three steps of the same walk.', x: 'time (s)', y: 'force (N)', xaxis: { range: [3.2, 4.7] }, traces: forceTraces(level.trace) },
  speeds('(c) Speed', flat, 6),
  errors('(d) Step errors', flat, data.flat),
]);

// Inclines are warm and solid, declines cool and dashed, and the steeper the darker.
const shades = ['#8c2d04', '#d95f0e', '#f2a93b', '#74b9e6', '#2b83c4', '#08407a'];
const slopes = [
  ...of('slope').map((walk, i) => ({ ...walk, symbol: series(i).symbol, color: shades[i], dash: i < 3 ? 'solid' : '5px,2px' })),
  { ...level, label: 'flat', symbol: 'star', color: colour.ink, dash: '2px,2px' },
];
await show('slopes', [
  { title: `(a) Up a slope of ${slopes[0].label}`, ...strobe(slopes[0].trace, 4) },
  speeds('(b) Speed', slopes, 6),
  {
    title: '(c) Height',
    caption: 'The mass. Each reference is the pale band under its curve.',
    x: 'time (s)',
    y: 'z (m)',
    traces: slopes.flatMap(({ label, color, dash, trace: { ticks } }) => [
      line('', ticks.t, ticks.z.map((z, i) => z - ticks.heightError[i]), { color: '#8a97a340', width: 7 }),
      line(label, ticks.t, ticks.z, { color, dash }),
    ]),
  },
  errors('(d) Step errors', slopes.slice(0, -1), data.slope),
]);

const uneven = of('waves', 'stairs', 'rough').map((walk, i) => ({ ...walk, ...series([3, 4, 2, 0, 1][i]) }));
await show('uneven', [
  { title: '(a) Sine waves', height: 280, ...strobe(uneven[0].trace, 6.5) },
  { title: '(b) Stairs', height: 280, ...strobe(uneven[1].trace, 4.5) },
  { title: `(c) Rough ground, ${uneven[3].label}`, height: 280, ...strobe(uneven[3].trace, 6.5) },
  { title: `(d) Rough ground, ${uneven[4].label}`, height: 280, ...strobe(uneven[4].trace, 6.5) },
  speeds('(e) Speed', uneven, 10),
  errors('(f) Step errors', uneven.toReversed(), data.uneven),
]);

/**
 * @param {string} id
 * @param {Omit<Figure, 'id'>[]} panels
 */
async function show(id, panels) {
  for (const [i, panel] of panels.entries()) await plot(byId(id, HTMLElement), { id: `${id}-${'abcdef'[i]}`, height: 340, ...panel });
}

/**
 * @param {string} title
 * @param {Styled[]} shown
 * @param {number} seconds
 * @returns {Omit<Figure, 'id'>}
 */
function speeds(title, shown, seconds) {
  const commanded = [...new Set(shown.map((walk) => walk.commanded))];
  return {
    title,
    caption: 'The peaks, just before touchdown, should reach v*. Double-click for the whole walks.',
    x: 'time (s)',
    y: 'speed (m/s)',
    xaxis: { range: [0, seconds] },
    traces: [
      ...shown.map(({ label, color, dash, trace: { ticks } }) => line(label, ticks.t, ticks.speed, { color, dash, width: 1.3 })),
      line('v*', commanded.flatMap(() => [0, level.trace.ticks.t.at(-1) ?? 0, NaN]), commanded.flatMap((speed) => [speed, speed, NaN]), { color: colour.faint, dash: '10px,6px' }),
    ],
  };
}

/**
 * @param {string} title
 * @param {Styled[]} shown
 * @param {ErrorTest} test
 * @returns {Omit<Figure, 'id'>}
 */
function errors(title, shown, { sets, shareInside, outside }) {
  const count = shown.reduce((sum, walk) => sum + walk.errors.p.length, 0);
  return {
    title,
    caption: `${Number((100 * shareInside).toFixed(2))}% of these ${count.toLocaleString('en')} errors lie inside E. W bounds the residuals of other walks.`,
    ...errorAxes,
    traces: [
      ...setTraces(sets),
      ...shown.map(({ label, color, symbol, errors: { p, v } }) => points(label, p, v, p.length > 500 ? { color, symbol, size: 4, opacity: 0.55 } : { color, symbol })),
      points('outside E', outside.map((error) => error.position), outside.map((error) => error.velocity), { color: colour.bad, symbol: 'x', size: 8 }),
    ],
  };
}
