/** Packed by Python's zlib. It must open in every later release, so it is never to be changed. */
export const VERSION_1_LINK =
  '#share=1.eJxNT0FKBEEM_EqIV0e6lQXxKsheBGGvfWlmsm5gpnvohFUZ5ll-wJeZ7gYxp6SqqKpsqKwz4RPg6ZKLwntc8RZQRkqxcK6ErCxjXgl8SKMMpgDvXBK4AXfn4edbQioUp4Gnf0t1mXlhFfPYUJ9Px2rmDw6S4G7sGos27sy9wRbwnMsSNdgV_nKHKgzmF_BKRTinyvt606dSmqTro94fptk9-q61Eg1eOFFHUlyoY69f8DJHuQTcW5Ur00erImpZb7WyvVjHSEtoyENH9v0X2vheJA';
