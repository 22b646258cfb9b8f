import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../common/icons.ts';
import { shownName } from '../common/user-text.ts';
import { linkOnShow } from '../state/link-settings.ts';
import { LINK_PART, type State } from '../state/state.ts';

/** Says that limits other than the user's own decide the verdict, for as long as they do. */
export function renderLinkBanner(state: State): TemplateResult | typeof nothing {
  const link = linkOnShow(state);
  if (!link) return nothing;
  const limits = Object.entries(link.limits).map(([symbol, value]) => `${symbol} ${value}`);
  const part = link.partId === LINK_PART && link.part;
  const sentences = [
    limits.length > 0 && `This shared scenario has user limits in place of the part's: ${limits.join(', ')}.`,
    part && `Its part comes from the sender's own file: ${shownName(part.name)}.`,
    Object.keys(state.setAside?.limits ?? {}).length > 0 &&
      'Your own limits are set aside while this link is on show.',
  ].filter(Boolean);
  if (sentences.length === 0) return nothing;
  return html`<aside aria-label="Shared link">${icon('info')}<span>${sentences.join(' ')}</span></aside>`;
}
