/** A simulator's dump of Write Enable (06h) at 10 MHz in mode 0, with SI changing `setupNs` before each rise. */
export function writeEnableVcd(setupNs = 40) {
  const clocks = [...'00000110'].map((bit, i) => {
    const rise = 200 + i * 100;
    return `#${rise - setupNs} ${bit}d\n#${rise} 1k\n#${rise + 50} 0k\n`;
  });
  return `$version Icarus Verilog $end $timescale 1ns $end
$var wire 1 c cs $end $var wire 1 k sck $end $var wire 1 d si $end $enddefinitions $end
#0 1c 0k 0d\n#100 0c\n${clocks.join('')}#1050 1c\n#1200\n`;
}
