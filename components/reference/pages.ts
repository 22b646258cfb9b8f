import { groups } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import { ENTRIES, entryFor } from '../../src/lessons/reference/catalog.ts';
import type { Entry, Fact } from '../../src/lessons/reference/entry.ts';
import { DEFAULT_PART } from '../../src/parts/catalog.ts';
import type { Workbench } from '../state/workbench.ts';

export function sectionsOf(entries: readonly Entry[]): [section: string, entries: Entry[]][] {
  return groups(entries, ({ section }) => section);
}

/** An opcode or a symbol is how people know an entry. A longer key would only repeat its title. */
function codeOf({ key }: Entry): string {
  return /^([\dA-F]{2}h|[tf][A-Z]\w*)$/.test(key) ? key : '';
}

export function entryName(entry: Entry): TemplateResult {
  const code = codeOf(entry);
  return html`${code ? html`<span class="mono">${code}</span> ` : nothing}<span>${entry.title}</span>`;
}

function link(workbench: Workbench, key: string, label: unknown): TemplateResult {
  return html`<button class="link" @click=${() => workbench.update({ referenceEntry: key })}>
    ${label}
  </button>`;
}

function links(workbench: Workbench, entries: readonly Entry[]): TemplateResult {
  return html`<ul class="links">
    ${entries.map((entry) => html`<li>${link(workbench, entry.key, entryName(entry))}</li>`)}
  </ul>`;
}

function renderFact(workbench: Workbench, { term, text, link: key }: Fact): TemplateResult {
  const code = key ? link(workbench, key, html`<span class="mono">${key}</span>`) : nothing;
  return html`<dt>${term || (key && entryFor(key)?.title)}</dt>
    <dd>${code} ${text}</dd>`;
}

export function renderEntry(entry: Entry, workbench: Workbench): TemplateResult {
  const { limits } = workbench.state;
  const related = entry.related.flatMap((key) => entryFor(key) ?? []);
  const facts = [
    ...(entry.facts?.(limits) ?? []),
    ...(entry.advice ? [{ term: 'What to do', text: entry.advice }] : []),
  ];
  const showsKey = entry.advice || codeOf(entry);
  return html`
    <h3>${entry.title} ${showsKey ? html`<span class="mono muted">${entry.key}</span>` : nothing}</h3>
    <p>${entry.text}</p>
    ${
      entry.illustrate
        ? html`<spi-reference-figure
            .entry=${entry}
            .limits=${limits}
            .workbench=${workbench}
          ></spi-reference-figure>`
        : nothing
    }
    <dl>
      ${facts.map((fact) => renderFact(workbench, fact))}
      ${
        related.length > 0
          ? html`<dt>See also</dt>
              <dd>${links(workbench, related)}</dd>`
          : nothing
      }
    </dl>
  `;
}

/** The front page. `missingKey` is what was asked for and has no entry, if anything. */
export function renderOverview(missingKey: string, workbench: Workbench): TemplateResult {
  const apology = html`<p class="missing" role="status">
    There is no entry for <span class="mono">${missingKey}</span>. These are the entries that there are.
  </p>`;
  return html`
    ${missingKey ? apology : nothing}
    <h3>The ${DEFAULT_PART.name}, in live figures</h3>
    <p>
      Each figure is a scenario run through the same engine as yours. Zoom into it, drag an interval through
      its limit, or open it in the workbench. Many limits are borrowed from related parts, and each says so.
    </p>
    ${sectionsOf(ENTRIES).map(
      ([section, entries]) =>
        html`<section>
          <h4>${section}</h4>
          ${links(workbench, entries)}
        </section>`,
    )}
  `;
}
