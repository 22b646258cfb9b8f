import type { Contents } from './format.ts';

const SIMULATOR_ADVICE = 'Dump the flash pins as VCD or FST.';

/** Formats with no public layout, or no reader here. Most can be told only by their extension. */
const CLOSED_FORMATS: readonly (readonly [extension: RegExp, kind: string, advice: string])[] = [
  [/\.logicdata$/i, 'a Saleae Logic 1 session', 'Open it in Logic 1.x and export the data as CSV or VCD.'],
  [/\.dwf3\w+$/i, 'a WaveForms workspace or project', 'Export the acquisition from WaveForms as CSV.'],
  [/\.(wfm|isf|trc|psdata)$/i, "an oscilloscope's own waveform file", 'Save the waveforms as CSV.'],
  [/\.wlf$/i, 'a Questa or ModelSim log', 'Convert it with wlf2vcd.'],
  [/\.fsdb$/i, 'a Verdi dump', 'Convert it with fsdb2vcd.'],
  [/\.vpd$/i, 'a VCS dump', 'Convert it with vpd2vcd.'],
  [/\.ghw$/i, 'a GHDL wave file', 'Run the simulation with --fst or --vcd.'],
  [/\.(lxt2?|lx2|vzt)$/i, "a dump in one of GTKWave's older formats", SIMULATOR_ADVICE],
  [/\.(wdb|trn)$/i, "a simulator's own database", SIMULATOR_ADVICE],
  [/\.bin$/i, 'binary data with no known header', 'If an instrument saved it, export CSV or VCD instead.'],
];

/** What to do about a file that no reader has claimed, if its name tells where it came from. */
export function exportAdvice(name: string, { text }: Contents): string | undefined {
  // Text under such a name is something else, such as the page of a download that failed.
  if (text !== '' && !/[\0\uFFFD]/.test(text)) return undefined;
  const known = CLOSED_FORMATS.find(([extension]) => extension.test(name));
  return known && `it looks like ${known[1]}, which cannot be read. ${known[2]}`;
}
