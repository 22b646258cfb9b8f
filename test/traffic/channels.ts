// Which wires were probed, on which channels, and under what names.
import type { Rig } from './rig.ts';
import { Wire } from './wire.ts';

export type Role = 'cs' | 'sck' | 'si' | 'so' | 'wp' | 'hold' | 'other-cs' | 'spare';

export interface Channel {
  role: Role;
  name: string;
  wire: Wire;
}

const NAMED_ROLES: readonly Role[] = ['cs', 'sck', 'si', 'so', 'wp', 'hold', 'other-cs'];
const SPELLINGS = [
  ['CS', 'SCK', 'MOSI', 'MISO', 'WP', 'HOLD', 'CS2'],
  ['CS#', 'CLK', 'MOSI', 'MISO', 'WP#', 'HOLD#', 'AUX_CS#'],
  ['CS#', 'SCLK', 'SI', 'SO', 'WP#', 'HOLD#', 'DEV2'],
  ['/CS', 'CLK', 'DI', 'DO', '/WP', '/HOLD', '/CS_B'],
  ['nCS', 'SCK', 'IO0', 'IO1', 'IO2', 'IO3', 'nCS_EXT'],
  ['NSS', 'SCK', 'COPI', 'CIPO', 'nWP', 'nHOLD', 'PA4'],
  ['ss', 'sclk', 'sdi', 'sdo', 'wp', 'hold', 'ss1'],
  ['FLASH_CS', 'SPI_SCK', 'SPI_MOSI', 'SPI_MISO', 'FLASH_WP', 'FLASH_HOLD', 'SENSOR_CS'],
  ['flash_csb', 'flash_clk', 'flash_io0', 'flash_io1', 'flash_io2', 'flash_io3', 'lcd_cs'],
  ['Enable', 'Clock', 'MOSI', 'MISO', 'WP', 'HOLD', 'Other'],
];

export function probeChannels({ analyzer, bus, other, random }: Rig): Channel[] {
  const wires: [Role, Wire][] = [
    ['cs', bus.cs],
    ['sck', bus.sck],
    ['si', bus.io[0].wire],
  ];
  if (analyzer.hasSo) wires.push(['so', bus.io[1].wire]);
  if (analyzer.hasWpAndHold) wires.push(['wp', bus.io[2].wire], ['hold', bus.io[3].wire]);
  if (other && analyzer.hasOtherCs) wires.push(['other-cs', bus.otherCs]);
  // Channels that were left switched on, with nothing connected.
  const open = random.pick([0, 1]);
  if (random.chance(0.2)) while (wires.length < 8) wires.push(['spare', new Wire(open)]);

  const spelling = analyzer.named ? random.pick(SPELLINGS) : [];
  const prefix = analyzer.format === 'sigrok-vcd' ? 'D' : 'Channel ';
  return random.shuffled(wires).map(([role, wire], index) => ({
    role,
    wire,
    name: spelling[NAMED_ROLES.indexOf(role)] ?? `${prefix}${index}`,
  }));
}
