import { clamp } from '../../src/render/clamp.ts';

/** Browsers cap an element's height, Firefox at about 17 million pixels. Longer lists scroll at a scale. */
const MAX_SCROLL_HEIGHT = 8_000_000;

/** A long list of equal rows, seen through a short window. All lengths are in pixels. */
export interface RowList {
  readonly count: number;
  readonly rowHeight: number;
  readonly windowHeight: number;
}

export interface RowWindow {
  readonly first: number;
  /** One past the last row in view. */
  readonly end: number;
  /** How much of the first row lies above the window. */
  readonly hidden: number;
}

/** The height to give the scrolled content. */
export function scrollHeightOf({ count, rowHeight }: RowList): number {
  return Math.min(count * rowHeight, MAX_SCROLL_HEIGHT);
}

function maxOffsetOf({ count, rowHeight, windowHeight }: RowList): number {
  return Math.max(0, count * rowHeight - windowHeight);
}

/** Pixels of list for each pixel of scrolling. */
function scaleOf(list: RowList): number {
  const range = scrollHeightOf(list) - list.windowHeight;
  return range > 0 ? maxOffsetOf(list) / range : 1;
}

export function rowsInView(list: RowList, scrollTop: number): RowWindow {
  const offset = clamp(scrollTop * scaleOf(list), 0, maxOffsetOf(list));
  const first = Math.floor(offset / list.rowHeight);
  const end = Math.min(list.count, Math.ceil((offset + list.windowHeight) / list.rowHeight));
  return { first, end, hidden: offset - first * list.rowHeight };
}

/** The scroll position closest to `scrollTop` at which a row is wholly in view. */
export function scrollTopShowing(list: RowList, row: number, scrollTop: number): number {
  const scale = scaleOf(list);
  const top = row * list.rowHeight;
  const lowest = Math.ceil((top + list.rowHeight - list.windowHeight) / scale);
  return clamp(scrollTop, lowest, Math.floor(top / scale));
}
