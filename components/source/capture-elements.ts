// The elements that only a capture needs, fetched together while the first file is read.
import './capture-panel.ts';
import './pin-dialog.ts';
import './time-base-dialog.ts';
