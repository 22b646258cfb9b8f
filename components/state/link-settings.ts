import { limitsFromText, limitsToText } from '../../src/parts/limits.ts';
import { LINK_PART, type LinkSettings, type OwnSettings, type State } from './state.ts';

/** What came with the scenario on show, if that came from a link. */
export function linkOnShow({ source, drafts, draftIndex }: State): LinkSettings | undefined {
  return source === 'scenario' ? drafts[draftIndex].link : undefined;
}

/** The user's own choices, whether they are in force or set aside. */
export function ownSettings(state: State): OwnSettings & Pick<State, 'ownParts'> {
  const { limits, scenarioPartId } = state.setAside ?? state;
  return { limits, scenarioPartId, ownParts: state.ownParts.filter(({ id }) => id !== LINK_PART) };
}

/**
 * While a scenario from a link is on show, its limits and its part stand in for the user's own, and a change
 * to them belongs to that scenario alone.
 */
export function withLinkInForce(before: State, after: State): State {
  const link = linkOnShow(after);
  if (link !== linkOnShow(before)) {
    const { ownParts, ...own } = ownSettings(after);
    // An offer to undo would carry limits across.
    const notice = after.notice === before.notice && !after.notice?.lasts ? null : after.notice;
    if (!link) return { ...after, ...own, ownParts, notice, setAside: null };
    return {
      ...after,
      notice,
      setAside: own,
      limits: limitsFromText(link.limits),
      scenarioPartId: link.partId,
      ownParts: link.part ? [...ownParts, link.part] : ownParts,
    };
  }
  if (!link || (after.limits === before.limits && after.scenarioPartId === before.scenarioPartId))
    return after;
  const changed = { ...link, limits: limitsToText(after.limits), partId: after.scenarioPartId };
  const { drafts, draftIndex } = after;
  return { ...after, drafts: drafts.with(draftIndex, { ...drafts[draftIndex], link: changed }) };
}
