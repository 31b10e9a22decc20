// A plot in a card, in the reports' common style, with a button that saves it as SVG.
import { fileName } from 'download.js';
import { append, pageSubject } from 'page.js';
import { colour, font } from 'palette.js';

// In pixels. A saved plot is wide enough for its legend, even if it was saved on a phone.
const usualHeight = 310;
const savedWidthMin = 640;

// In pixels: what a saved plot's title takes above it, and its margin. A letter of that title is about so wide.
const titleRoom = 52;
const titleMargin = 12;
const letterWidth = 8.5;

/**
 * @typedef {object} Figure
 * @property {string} id The id of the plot's element.
 * @property {string} title
 * @property {() => string} [shows] The title of a saved plot, if the page tells more than its title.
 * @property {string} [caption]
 * @property {string} x The axis title, with its unit.
 * @property {string} y
 * @property {Plotly.Trace[]} traces
 * @property {string} [legendTitle] What the legend's entries are values of.
 * @property {Plotly.Options} [xaxis] Added to the axis's layout.
 * @property {Plotly.Options} [yaxis]
 * @property {Plotly.Options} [layout]
 * @property {boolean} [wide] Whether it takes a whole row.
 * @property {number} [height] In pixels.
 */

/**
 * Draws a figure at the end of an element of class "plots".
 * @param {Element} parent
 * @param {Figure} figure
 * @returns {Promise<Plotly.Graph>}
 */
export async function plot(parent, figure) {
  const card = append(parent, 'figure', `card plot${figure.wide ? ' wide' : ''}`);
  const header = append(card, 'header');
  append(header, 'h3', '', figure.title);
  const save = append(header, 'button', '', 'Save SVG');
  save.setAttribute('aria-label', `Save ${figure.title} as SVG`);
  const frame = append(card, 'div', 'frame');
  const element = append(frame, 'div');
  element.id = figure.id;
  const height = figure.height ?? usualHeight;
  element.style.height = `${height}px`;
  append(card, 'figcaption', 'note', figure.caption);

  const legendTitle = { text: figure.legendTitle ?? '' };
  const layout = {
    font: { family: font, size: 12, color: colour.ink },
    margin: { l: 56, r: 10, t: 30, b: 42 },
    legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', traceorder: 'normal', title: legendTitle },
    showlegend: true,
    hovermode: 'closest',
    // On a touch screen, dragging must scroll the page.
    dragmode: matchMedia('(hover: none)').matches ? false : 'zoom',
    xaxis: axis(figure.x, figure.xaxis),
    yaxis: axis(figure.y, figure.yaxis),
    ...figure.layout,
  };
  const config = { responsive: true, displayModeBar: false, showTips: false, doubleClick: 'autosize' };
  const graph = await Plotly.newPlot(element, figure.traces, layout, config);
  save.addEventListener('click', () => saveSvg(graph, figure.shows?.() ?? figure.title));
  return graph;
}

/**
 * Saves a plot as it stands, under a title and a line on what the page is about.
 * @param {Plotly.Graph} graph
 * @param {string} title
 */
function saveSvg(graph, title) {
  const subject = pageSubject();
  const width = Math.max(graph.clientWidth, savedWidthMin, letterWidth * Math.max(title.length, subject.length));
  const height = graph.clientHeight + titleRoom;
  const { margin } = graph.layout;
  const text = `<b>${plain(title)}</b><br><span style="font-size:12px">${plain(subject)}</span>`;
  const layout = {
    ...graph.layout,
    title: { text, font: { size: 15 }, x: titleMargin / width, y: 1 - 2 * titleMargin / height, yanchor: 'top' },
    margin: { ...margin, t: graph._fullLayout.yaxis._offset + titleRoom },
  };
  const filename = fileName(subject, title);
  Plotly.downloadImage({ data: graph.data, layout }, { format: 'svg', filename, width, height });
}

/**
 * A line. A NaN breaks it.
 * @param {string} name Its entry in the legend; it has none if this is empty.
 * @param {ArrayLike<number>} x
 * @param {ArrayLike<number>} y
 * @param {Plotly.Options} style Its color, and perhaps its dash and width.
 * @returns {Plotly.Trace}
 */
export function line(name, x, y, style) {
  return { name, x, y, mode: 'lines', line: { width: 1.6, ...style }, showlegend: name !== '' };
}

/**
 * Separate points.
 * @param {string} name
 * @param {ArrayLike<number>} x
 * @param {ArrayLike<number>} y
 * @param {Plotly.Options} style Their color, and perhaps their symbol and size.
 * @returns {Plotly.Trace}
 */
export function points(name, x, y, style) {
  return { name, x, y, mode: 'markers', marker: { size: 6, ...style }, showlegend: name !== '' };
}

/**
 * Filled polygons, with a NaN between one and the next.
 * @param {string} name
 * @param {ArrayLike<number>} x
 * @param {ArrayLike<number>} y
 * @param {string} fillcolor
 * @param {Plotly.Options} [edge]
 * @returns {Plotly.Trace}
 */
export function area(name, x, y, fillcolor, edge = { width: 0 }) {
  return { ...line(name, x, y, edge), fill: 'toself', fillcolor, hoverinfo: 'skip' };
}

/**
 * A user's text as plotly.js must be given it, since it reads tags in names and titles.
 * @param {string} text
 * @returns {string}
 */
export function plain(text) {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/**
 * @param {string} text
 * @param {Plotly.Options} [options]
 * @returns {Plotly.Options}
 */
function axis(text, options) {
  return {
    title: { text, standoff: 6 },
    automargin: true,
    exponentformat: 'none',
    gridcolor: colour.grid,
    zerolinecolor: '#cfd5db',
    showline: true,
    linecolor: colour.faint,
    ...options,
  };
}
