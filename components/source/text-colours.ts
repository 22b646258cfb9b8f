// What the scenario's colours take: the grammar and each part's commands. The first screen does without them.
export { partOfText } from '../../src/host/editing-help/outline.ts';
export { renderTokens, tokenStyles } from '../editor/tokens.ts';
