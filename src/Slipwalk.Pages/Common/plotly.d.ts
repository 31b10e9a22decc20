// The part of plotly.js that the reports use. The page loads it before any module.
declare namespace Plotly {
  type Options = Record<string, unknown>;
  type Trace = Options;

  interface Axis {
    range: [number, number];
    _offset: number;
    _length: number;
    l2p(value: number): number;
  }

  interface Clicked {
    x: number;
    customdata?: number;
    curveNumber: number;
    /** A heat map's is its row and column. */
    pointNumber: number | [number, number];
  }

  interface Graph extends HTMLElement {
    data: Trace[];
    layout: Options & { margin: Options };
    _fullLayout: { xaxis: Axis; yaxis: Axis };
    on(event: 'plotly_afterplot', handler: () => void): void;
    on(event: 'plotly_click', handler: (click: { points: Clicked[] }) => void): void;
  }

  function newPlot(element: HTMLElement, traces: Trace[], layout: Options, config: Options): Promise<Graph>;
  function relayout(graph: Graph, change: Options): Promise<Graph>;
  function update(graph: Graph, traces: Options, layout: Options): Promise<Graph>;
  function downloadImage(figure: { data: Trace[]; layout: Options }, options: Options): Promise<string>;
}
