import { expect } from 'chai';
import fc from 'fast-check';
import { rowsInView, scrollHeightOf, scrollTopShowing } from '../../components/common/row-window.ts';

describe('a window on a long list', () => {
  it('holds the rows that are partly in view', () => {
    const list = { count: 1000, rowHeight: 20, windowHeight: 100 };
    expect(rowsInView(list, 205)).to.deep.equal({ first: 10, end: 16, hidden: 5 });
  });

  it('holds all of a short list, and nothing of an empty one', () => {
    expect(rowsInView({ count: 2, rowHeight: 20, windowHeight: 100 }, 500)).to.include({ first: 0, end: 2 });
    expect(rowsInView({ count: 0, rowHeight: 20, windowHeight: 100 }, 0)).to.include({ first: 0, end: 0 });
  });

  it('can scroll to any row, within the height that browsers allow', () => {
    const lists = fc.record({
      count: fc.integer({ min: 1, max: 10_000_000 }),
      rowHeight: fc.integer({ min: 20, max: 45 }),
      windowHeight: fc.integer({ min: 120, max: 1500 }),
    });
    const property = fc.property(lists, fc.nat(), fc.nat(), (list, anyRow, anyTop) => {
      const row = anyRow % list.count;
      const range = Math.max(0, scrollHeightOf(list) - list.windowHeight);
      const top = scrollTopShowing(list, row, anyTop % (range + 1));
      const { first, end } = rowsInView(list, top);
      expect(scrollHeightOf(list)).to.be.below(17_000_000);
      expect(top).to.be.within(0, range + 1);
      expect(row).to.be.within(first, end - 1);
    });
    fc.assert(property, { seed: 1 });
  });
});
