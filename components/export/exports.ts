import type { Analysis } from '../../src/analysis/analysis.ts';
import { writeVcd } from '../../src/formats/vcd/write.ts';
import { exportedTrace } from '../../src/report/exported-trace.ts';
import type { Picture } from '../../src/report/picture.ts';
import { SignOffReport } from '../../src/report/sign-off/sign-off.ts';
import { svgOf, type SvgStyle } from '../../src/report/svg.ts';
import { waveJsonOf, waveJsonText } from '../../src/report/wavejson.ts';
import { SCENARIO_ORIGIN } from '../../src/session/scenario-origin.ts';
import { exportName, saveText } from '../panels/save-export.ts';
import { download } from '../state/download.ts';
import type { Workbench } from '../state/workbench.ts';
import { pngOf } from './png.ts';

/** What is on show when the user asks for an export. */
export interface Subject {
  readonly workbench: Workbench;
  readonly analysis: Analysis;
  readonly picture: Picture;
  readonly style: SvgStyle;
}

export interface Export {
  readonly label: string;
  readonly description: string;
  /** What the user should know before trusting the file. */
  notes?(analysis: Analysis): readonly string[];
  save(subject: Subject): void | Promise<void>;
}

function saveReport({ workbench, analysis }: Subject): void {
  const { state } = workbench;
  const capture = state.source === 'capture' ? state.capture : null;
  const files = capture?.files.map(({ name }) => name) ?? [workbench.draft.title];
  const origin = capture?.summary ?? SCENARIO_ORIGIN;
  const report = new SignOffReport({ state: capture?.settings.state });
  report.add({ ...origin, name: files.join(' + '), files, analysis });
  download(exportName(state, 'report.html'), report.text());
}

export const VIEW_EXPORTS: readonly Export[] = [
  {
    label: 'SVG',
    description: 'A vector picture, for a document.',
    save: ({ workbench, analysis, picture, style }) =>
      download(exportName(workbench.state, 'view.svg'), svgOf(analysis, picture, style)),
  },
  {
    label: 'PNG',
    description: 'The same picture in pixels, for a chat or a ticket.',
    save: async ({ workbench, analysis, picture, style }) =>
      download(exportName(workbench.state, 'view.png'), await pngOf(svgOf(analysis, picture, style))),
  },
  {
    label: 'WaveJSON',
    description: 'A diagram to edit in WaveDrom, with its dimension lines.',
    save: ({ workbench, analysis, picture }) =>
      download(exportName(workbench.state, 'view.json'), waveJsonText(waveJsonOf(analysis, picture))),
  },
];

export const TRACE_EXPORTS: readonly Export[] = [
  {
    label: 'VCD',
    description: 'Every edge, for GTKWave, Surfer or PulseView.',
    notes: (analysis) => exportedTrace(analysis).notes,
    save: ({ workbench, analysis }) => {
      // It may take a while, and the page behind the dialog shows its progress.
      void saveText(workbench, 'trace.vcd', writeVcd(exportedTrace(analysis).trace));
    },
  },
  {
    label: 'HTML report',
    description: 'For sign-off: the four answers, each limit with its margin, and the worst cases.',
    save: saveReport,
  },
];
