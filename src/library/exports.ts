import { writeVcd as vcdOf } from '../formats/vcd/write.ts';
import { exportedTrace } from '../report/exported-trace.ts';
import type { Report } from '../report/json-shapes.ts';
import type { ViewOptions } from '../report/picture.ts';
import { renderSvg as svgOf } from '../report/svg.ts';
import { type WaveJson, waveJson as diagramOf } from '../report/wavejson.ts';
import { analysisOf } from './check.ts';
import type { ExportOptions, SvgExportOptions } from './options.ts';
import { EXPORT_OPTIONS, SVG_OPTIONS, validated } from './validation.ts';

export interface VcdFile {
  /** The text, in pieces to be written one after the other, since the whole may be too long for a string. */
  readonly pieces: Iterable<string>;
  /** How a check of this file may differ from the report. */
  readonly notes: readonly string[];
}

function viewOf({ view, finding, transaction }: ExportOptions): ViewOptions {
  const span = typeof view === 'object' ? { start: view.startPs, end: view.endPs } : view;
  return { view: span, finding, frame: transaction };
}

/** The waveform with its decode and its dimension lines, as an SVG document. */
export function renderSvg(report: Report, options: SvgExportOptions = {}): string {
  const { width, height, theme, ...view } = validated(SVG_OPTIONS, options);
  return svgOf(analysisOf(report), { ...viewOf(view), width, height, theme });
}

/** The pins and the dimension lines, for WaveDrom. Throws an InputError for a view with too many edges. */
export function waveJson(report: Report, options: ExportOptions = {}): WaveJson {
  return diagramOf(analysisOf(report), viewOf(validated(EXPORT_OPTIONS, options)));
}

/** The whole trace as a four-state VCD. */
export function writeVcd(report: Report): VcdFile {
  const { trace, notes } = exportedTrace(analysisOf(report));
  return { pieces: { [Symbol.iterator]: () => vcdOf(trace) }, notes };
}
