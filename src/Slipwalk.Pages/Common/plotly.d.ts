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

  interface Graph extends HTMLElement {
    _fullLayout: { xaxis: Axis; yaxis: Axis };
    on(event: 'plotly_afterplot', handler: () => void): void;
    on(event: 'plotly_click', handler: (click: { points: { x: number; customdata?: number }[] }) => void): void;
  }

  function newPlot(element: HTMLElement, traces: Trace[], layout: Options, config: Options): Promise<Graph>;
  function relayout(graph: Graph, change: Options): Promise<Graph>;
  function update(graph: Graph, traces: Options, layout: Options): Promise<Graph>;
  function downloadImage(graph: Graph, options: Options): Promise<string>;
}
