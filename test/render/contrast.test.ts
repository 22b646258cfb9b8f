import { expect } from 'chai';
import { rgb } from 'd3';
import { COURSE } from '../../src/lessons/course.ts';
import { EXAMPLES } from '../../src/lessons/examples.ts';
import { drawFigure } from '../../src/render/draw.ts';
import { PALETTE } from '../../src/render/palette.ts';
import { play } from '../support/play.ts';
import { SIZE } from './figures.ts';

/** WCAG 2, level AA, for text of ordinary size. */
const LEAST_CONTRAST = 4.5;
/** A hatch is a line one pixel wide in every six, at 45 degrees. */
const HATCH_COVER = Math.SQRT2 / 6;

function channelsOf(colour) {
  const { r, g, b } = rgb(colour);
  return [r, g, b].map((value) => value / 255);
}

function contrast(...colours) {
  const [one, other] = colours.map((channels) => {
    const [r, g, b] = channels.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  });
  return Math.max(one / other, other / one);
}

/** The colour that the boxes under the middle of a text add up to. */
function backgroundOf(text, boxes, theme) {
  const [x, y] = [text.x + text.width / 2, text.y - text.font.size / 3];
  const under = boxes.filter(
    (box) =>
      box.width > text.width / 2 && x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height,
  );
  return under.reduce((below, { ink, opacity = 1, hatched }) => {
    const share = opacity * (hatched ? HATCH_COVER : 1);
    return channelsOf(PALETTE[ink][theme]).map((value, i) => share * value + (1 - share) * below[i]);
  }, channelsOf(PALETTE.surface[theme]));
}

/** The whole trace, its last transaction, and each finding, selected, at three zooms. */
function figuresOf(scenario) {
  const analysis = play(scenario);
  const { trace, transactions, findings } = analysis;
  const last = transactions.count - 1;
  const views = [trace, { start: transactions.start[last], end: transactions.end[last] }];
  const closeUps = findings.flatMap(({ occurrences }, finding) =>
    [...occurrences.start.slice(0, 1)].flatMap((time) =>
      [2e4, 2e5, 2e6].map((reach) =>
        drawFigure(analysis, { start: time - reach, end: time + reach }, SIZE, {
          selection: { transaction: null, finding, occurrence: 0 },
        }),
      ),
    ),
  );
  return [...views.map((view) => drawFigure(analysis, view, SIZE)), ...closeUps];
}

describe('the contrast of text in figures', () => {
  it('is reckoned as WCAG does', () => {
    expect(contrast(channelsOf('#000'), channelsOf('#fff'))).to.be.closeTo(21, 1e-9);
    expect(contrast(channelsOf('#767676'), channelsOf('#fff'))).to.be.closeTo(4.54, 0.005);
  });

  ['light', 'dark'].forEach((name, theme) => {
    it(`is enough on every tint in the ${name} theme`, () => {
      const scenarios = [...EXAMPLES.map(({ text }) => text), ...COURSE.map(({ scenario }) => scenario)];
      const weakest = {};
      for (const shapes of scenarios.flatMap(figuresOf)) {
        const boxes = shapes.filter(({ kind }) => kind === 'rect');
        for (const shape of shapes.filter(({ kind }) => kind === 'text')) {
          const ratio = contrast(channelsOf(PALETTE[shape.ink][theme]), backgroundOf(shape, boxes, theme));
          if (!(weakest[shape.ink]?.ratio <= ratio)) weakest[shape.ink] = { ratio, text: shape.text };
        }
      }
      expect(weakest).to.include.keys('text', 'muted', 'error', 'warning', 'ok', 'opcode', 'address', 'data');
      const faint = Object.entries(weakest).filter(([, { ratio }]) => ratio < LEAST_CONTRAST);
      expect(faint.map(([ink, { ratio, text }]) => `${ink}: ${ratio.toFixed(2)} at ${text}`)).to.eql([]);
    });
  });
});
