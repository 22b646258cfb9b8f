// An SPI mode 0 host whose every delay is a parameter, in picoseconds. It reads the ID, then one byte with 0Bh.
`timescale 1ps / 1ps

module host;
  parameter HIGH = 9000;      // SCK high
  parameter LOW = 11000;      // SCK low
  parameter CS_LEAD = 7000;   // CS fall to the start of the first low time
  parameter CS_LAG = 3000;    // last SCK fall to CS rise
  parameter CS_IDLE = 80000;  // CS high between frames
  parameter SCK_OUT = 1200;   // pad delays, from the core to each pin
  parameter CS_OUT = 2000;
  parameter SI_OUT = 3500;

  reg core_cs = 1, core_sck = 0, core_si = 0;
  reg cs_n = 1, sck = 0, mosi = 0;
  always @(core_cs) cs_n <= #CS_OUT core_cs;
  always @(core_sck) sck <= #SCK_OUT core_sck;
  always @(core_si) mosi <= #SI_OUT core_si;

  task frame(input [47:0] bits, input integer count);
    integer i;
    begin
      #CS_IDLE core_cs = 0;
      #CS_LEAD;
      for (i = count - 1; i >= 0; i = i - 1) begin
        core_si = bits[i];
        #LOW core_sck = 1;
        #HIGH core_sck = 0;
      end
      #CS_LAG core_cs = 1;
    end
  endtask

  reg [8*512-1:0] dump;
  initial begin
    if ($value$plusargs("dump=%s", dump)) $dumpfile(dump);
    $dumpvars(0, host);
    frame(48'h9f000000, 32);
    frame(48'h0b0123450000, 48);
    #CS_IDLE $finish;
  end
endmodule
