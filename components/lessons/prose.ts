import { html, type TemplateResult } from 'lit';
import { parseProse, type Span } from '../../src/lessons/prose.ts';
import { PANELS } from '../panels/panels.ts';
import type { Workbench } from '../state/workbench.ts';

function renderSpan(span: Span, workbench: Workbench): TemplateResult | string {
  if (!('target' in span))
    return span.kind === 'code' ? html`<code class="mono">${span.text}</code>` : span.text;
  const isTab = span.kind === 'tab';
  const follow = (event: Event): void => {
    event.preventDefault();
    const tab = PANELS.find(({ title }) => title === span.target)?.tag ?? null;
    workbench.update(isTab ? { tab } : { referenceEntry: span.target });
  };
  const title = isTab ? 'Show this tab' : 'Open the reference';
  return html`<a href="#" title=${title} @click=${follow}>${span.text}</a>`;
}

export function renderProse(prose: string, workbench: Workbench): (TemplateResult | string)[] {
  return parseProse(prose).map((span) => renderSpan(span, workbench));
}
