// The counterparts of the paper's three results figures.
import { errorAxes, forceTraces, phaseAxes, phaseTraces, setTraces, stateColumns } from 'gait-traces.js';
import { unzip } from 'numbers.js';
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
 * @typedef {object} Walk
 * @property {string} kind
 * @property {string} label
 * @property {number} commanded v*, m/s.
 * @property {Recorded<Numbers>} trace
 * @property {Record<string, Numbers>} errors
 */
/**
 * @typedef {object} Reproduction
 * @property {Walk<Packed>[]} walks
 * @property {number} level Which walk is on flat ground at the usual speed.
 * @property {Hlip} hlip
 * @property {ErrorTest} flat
 * @property {ErrorTest} slope
 * @property {ErrorTest} uneven
 */
/** @typedef {Walk<Float64Array> & ReturnType<typeof series>} Styled */
/** @typedef {Omit<Figure, 'id'>} Panel */

// With more errors than this, full-size markers would hide each other.
const largeMarkersMax = 500;

const data = /** @type {Reproduction} */ (pageData());
const walks = await Promise.all(data.walks.map(readWalk));
const level = walks[data.level];
await show('flat', flatPanels());
await show('slopes', slopePanels());
await show('uneven', unevenPanels());

/**
 * @param {Walk<Packed>} walk
 * @returns {Promise<Walk<Float64Array>>}
 */
async function readWalk(walk) {
  return { ...walk, trace: await readTrace(walk.trace), errors: await unpackAll(walk.errors) };
}

/**
 * @param {string[]} kinds
 * @returns {Walk<Float64Array>[]}
 */
function walksOn(...kinds) {
  return walks.filter(({ kind }) => kinds.includes(kind));
}

/**
 * @param {string} id
 * @param {Panel[]} panels
 */
async function show(id, panels) {
  const parent = byId(id, HTMLElement);
  for (const [i, panel] of panels.entries()) {
    const shows = () => `${parent.previousElementSibling?.textContent}: ${panel.title}`;
    await plot(parent, { id: `${id}-${'abcdef'[i]}`, shows, height: 340, ...panel });
  }
}

/** @returns {Panel[]} */
function flatPanels() {
  const flat = walksOn('flat').map((walk, i) => ({ ...walk, ...series(i) }));
  return [
    {
      title: '(a) Phase portrait',
      caption: 'Single supports from rest, at v* = 0.5 m/s.',
      ...phaseAxes,
      traces: phaseTraces(level.trace, 'forward', data.hlip),
    },
    {
      title: '(b) Leg forces',
      caption: 'Three steps of the same walk.',
      x: 'time (s)',
      y: 'force (N)',
      xaxis: { range: [3.2, 4.7] },
      traces: forceTraces(level.trace),
    },
    speeds('(c) Speed', flat, { seconds: 6 }),
    errors('(d) Step errors', flat, data.flat),
  ];
}

/** @returns {Panel[]} */
function slopePanels() {
  // Inclines are warm and solid, declines cool and dashed, and the steeper the darker.
  const inclines = ['#8c2d04', '#d95f0e', '#f2a93b'].map((color) => ({ color, dash: 'solid' }));
  const declines = ['#74b9e6', '#2b83c4', '#08407a'].map((color) => ({ color, dash: '5px,2px' }));
  const looks = [...inclines, ...declines];
  const slopes = walksOn('slope').map((walk, i) => ({ ...walk, symbol: series(i).symbol, ...looks[i] }));
  const withFlat = [...slopes, { ...level, label: 'flat', symbol: 'star', color: colour.ink, dash: '2px,2px' }];
  return [
    { title: `(a) Up a slope of ${slopes[0].label}`, ...strobe(slopes[0].trace, { metres: 4 }) },
    speeds('(b) Speed', withFlat, { seconds: 6 }),
    {
      title: '(c) Height',
      caption: 'The mass. Each reference is the pale band under its curve.',
      x: 'time (s)',
      y: 'z (m)',
      traces: withFlat.flatMap(({ label, color, dash, trace: { ticks } }) => [
        line('', ticks.t, ticks.z.map((z, i) => z - ticks.heightError[i]), { color: '#8a97a340', width: 7 }),
        line(label, ticks.t, ticks.z, { color, dash }),
      ]),
    },
    errors('(d) Step errors', slopes, data.slope),
  ];
}

/** @returns {Panel[]} */
function unevenPanels() {
  // The two noisy walks, which matter most, get the palette's first looks.
  const looks = [3, 4, 2, 0, 1].map((i) => series(i));
  const uneven = walksOn('waves', 'stairs', 'rough').map((walk, i) => ({ ...walk, ...looks[i] }));
  const [waves, stairs, , noisy, noisier] = uneven;
  const height = 280;
  return [
    { title: '(a) Sine waves', height, ...strobe(waves.trace, { metres: 6.5 }) },
    { title: '(b) Stairs', height, ...strobe(stairs.trace, { metres: 4.5 }) },
    { title: `(c) Rough ground, ${noisy.label}`, height, ...strobe(noisy.trace, { metres: 6.5 }) },
    { title: `(d) Rough ground, ${noisier.label}`, height, ...strobe(noisier.trace, { metres: 6.5 }) },
    speeds('(e) Speed', uneven, { seconds: 10 }),
    errors('(f) Step errors', uneven.toReversed(), data.uneven),
  ];
}

/**
 * @param {string} title
 * @param {Styled[]} shown
 * @param {{seconds: number}} opening How much of the walks it shows at first.
 * @returns {Panel}
 */
function speeds(title, shown, { seconds }) {
  const end = level.trace.ticks.t.at(-1) ?? 0;
  const commanded = [...new Set(shown.map((walk) => walk.commanded))];
  const targets = commanded.flatMap((speed) => [[0, speed], [end, speed], [NaN, NaN]]);
  const curves = shown.map(({ label, color, dash, trace: { ticks } }) =>
    line(label, ticks.t, ticks.speed, { color, dash, width: 1.3 }));
  return {
    title,
    caption: 'The peaks, just before touchdown, should reach v*. Double-click for the whole walks.',
    x: 'time (s)',
    y: 'speed (m/s)',
    xaxis: { range: [0, seconds] },
    traces: [...curves, line('v*', ...unzip(targets), { color: colour.faint, dash: '10px,6px' })],
  };
}

/**
 * @param {string} title
 * @param {Styled[]} shown
 * @param {ErrorTest} test
 * @returns {Panel}
 */
function errors(title, shown, { sets, shareInside, outside }) {
  const count = shown.reduce((sum, walk) => sum + walk.errors.p.length, 0).toLocaleString('en');
  const percent = Number((100 * shareInside).toFixed(2));
  const clouds = shown.map(({ label, color, symbol, errors: { p, v } }) => {
    const crowded = p.length > largeMarkersMax;
    return points(label, p, v, crowded ? { color, symbol, size: 4, opacity: 0.55 } : { color, symbol });
  });
  return {
    title,
    caption: `${percent}% of these ${count} errors lie inside E. W bounds the residuals of other walks.`,
    ...errorAxes,
    traces: [
      ...setTraces(sets),
      ...clouds,
      points('outside E', ...stateColumns(outside), { color: colour.bad, symbol: 'x', size: 8 }),
    ],
  };
}
