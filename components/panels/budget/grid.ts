import { axisBottom, axisLeft, type ScaleLinear, scaleLinear, schemeTableau10 } from 'd3';
import { html, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import type { NumericSetting } from '../../../src/host/edit/setting-ranges.ts';
import { clamp } from '../../../src/render/clamp.ts';
import type { SweepCell } from '../../../src/session/sweep.ts';
import { formatSetting } from '../../source/host-sliders-scale.ts';
import { plotAxis } from '../plot-axis.ts';

const MARGIN = { left: 56, right: 24, top: 4, bottom: 20 };
const LABEL_SPACING = { across: 56, up: 20 };
/** Tableau's colours without its green, which stands for a pass. */
const FAIL_COLOURS = [2, 1, 6, 0, 5, 8, 7, 3].map((index) => schemeTableau10[index]);

export type CellIndex = readonly [column: number, row: number];

export interface GridAxis {
  readonly key: NumericSetting;
  /** Evenly spaced. */
  readonly values: readonly number[];
  readonly present: number;
}

interface Mark {
  readonly name: string;
  readonly sign: string;
  readonly colour: string;
}

const PLAIN_MARKS = {
  pass: { name: 'pass', sign: '·', colour: 'var(--spi-ok)' },
  inconclusive: { name: 'inconclusive', sign: '?', colour: 'var(--spi-warning)' },
  invalid: { name: 'unplayable', sign: '–', colour: 'var(--spi-border)' },
};

function scaleOf({ values }: GridAxis, from: number, to: number): ScaleLinear<number, number> {
  const half = (values[1] - values[0]) / 2;
  return scaleLinear([values[0] - half, values[values.length - 1] + half], [from, to]);
}

export function nearestIndex({ values }: GridAxis, value: number): number {
  return clamp(Math.round((value - values[0]) / (values[1] - values[0])), 0, values.length - 1);
}

/** The plot's cells at one size: where they are, and how each is marked. */
export class Grid {
  private readonly x: ScaleLinear<number, number>;
  private readonly y: ScaleLinear<number, number>;
  private readonly cellWidth: number;
  private readonly cellHeight: number;
  private readonly rules: string[];

  constructor(
    readonly across: GridAxis,
    readonly up: GridAxis,
    private readonly columns: readonly (readonly SweepCell[])[],
    private readonly size: { readonly width: number; readonly height: number },
  ) {
    const { left, right, top, bottom } = MARGIN;
    this.x = scaleOf(across, left, size.width - right);
    this.y = scaleOf(up, size.height - bottom, top);
    this.cellWidth = Math.max(1, (size.width - left - right) / across.values.length);
    this.cellHeight = Math.max(1, (size.height - top - bottom) / up.values.length);
    this.rules = [...new Set(columns.flat().flatMap(({ rule }) => rule ?? []))];
  }

  /** Null on the axes. */
  indexAt(x: number, y: number): CellIndex | null {
    const [[left, right], [bottom, top]] = [this.x.range(), this.y.range()];
    if (x < left || x > right || y < top || y > bottom) return null;
    return [nearestIndex(this.across, this.x.invert(x)), nearestIndex(this.up, this.y.invert(y))];
  }

  renderLegend(): TemplateResult {
    const marks = new Map(this.columns.flat().map((cell) => [cell.rule ?? cell.verdict, this.markOf(cell)]));
    return html`<ul aria-label="Legend">
      <li><span class="key">◯</span> now</li>
      ${[...marks.values()].map(
        ({ name, sign, colour }) =>
          html`<li><span class="key" style="--mark: ${colour}">${sign}</span> ${name}</li>`,
      )}
    </ul>`;
  }

  /** The columns from `done` on are out of date. */
  render(done: number, active: CellIndex | null): SVGTemplateResult {
    const { x, y, across, up, size } = this;
    const labelled = ({ values }: GridAxis, spacing: number): number[] => {
      const every = [1, 2, 4, 5, 10].find((count) => count >= spacing) ?? 20;
      return values.filter((value) => value % (every * (values[1] - values[0])) === 0);
    };
    const below = axisBottom(x)
      .tickValues(labelled(across, LABEL_SPACING.across / this.cellWidth))
      .tickFormat((value) => formatSetting(across.key, Number(value)));
    const beside = axisLeft(y)
      .tickValues(labelled(up, LABEL_SPACING.up / this.cellHeight))
      .tickFormat((value) => formatSetting(up.key, Number(value)));
    return svg`
      ${this.columns.map(
        (cells, column) =>
          svg`<g class=${column < done ? 'column' : 'column stale'}>${cells.map((cell, row) => this.renderCell(cell, [column, row]))}</g>`,
      )}
      ${plotAxis(below, 0, size.height - MARGIN.bottom)} ${plotAxis(beside, MARGIN.left, 0)}
      ${active ? this.renderBox('active', active) : nothing}
      <circle class="present" r="6" cx=${x.copy().clamp(true)(across.present)} cy=${y.copy().clamp(true)(up.present)}></circle>`;
  }

  private markOf({ verdict, rule = '' }: SweepCell): Mark {
    if (verdict !== 'fail') return PLAIN_MARKS[verdict];
    const index = this.rules.indexOf(rule);
    return { name: rule, sign: `${index + 1}`, colour: FAIL_COLOURS[index % FAIL_COLOURS.length] };
  }

  private renderBox(name: string, [column, row]: CellIndex): SVGTemplateResult {
    const { cellWidth, cellHeight } = this;
    const left = this.x(this.across.values[column]) - cellWidth / 2;
    const top = this.y(this.up.values[row]) - cellHeight / 2;
    return svg`<rect class=${name} x=${left} y=${top} width=${cellWidth} height=${cellHeight}></rect>`;
  }

  private renderCell(cell: SweepCell, index: CellIndex): SVGTemplateResult {
    const { sign, colour } = this.markOf(cell);
    const [x, y] = [this.x(this.across.values[index[0]]), this.y(this.up.values[index[1]])];
    return svg`<g class="cell" style="--mark: ${colour}">${this.renderBox('tile', index)}<text x=${x} y=${y}>${sign}</text></g>`;
  }
}
