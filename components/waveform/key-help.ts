export const KEY_HELP =
  'Left and right arrows pan, plus and minus zoom, F fits the trace. Up and down arrows choose a row, and ' +
  'Shift with left or right moves the cursor along its edges. Enter selects the transaction at the cursor. ' +
  'Full stop and comma step through findings. M sets a marker, and Escape clears. In a scenario, E picks up ' +
  'the edge at the cursor.';
