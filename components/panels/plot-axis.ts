import { type Axis, type NumberValue, select } from 'd3';
import { css, svg, type SVGTemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';

export const plotStyles = css`
  svg text {
    fill: var(--spi-muted);
    font-size: 11px;
  }
  .axis {
    color: var(--spi-border);
    font-family: inherit;
  }
`;

/** A d3 axis inside a Lit template, with its origin at (x, y). */
export function plotAxis(axis: Axis<NumberValue>, x: number, y: number): SVGTemplateResult {
  const draw = (group?: Element): void => {
    if (group instanceof SVGGElement) select(group).call(axis.tickSizeInner(4).tickSizeOuter(0));
  };
  return svg`<g class="axis" transform="translate(${x} ${y})" ${ref(draw)}></g>`;
}
