/* The bytes of the terminal commands. */
#pragma once

#define VG_STX "\x02"
#define VG_ETX "\x03"
#define VG_EOT "\x04"
#define VG_ENQ "\x05"
#define VG_ACK "\x06"
#define VG_ESTS "\x11"
#define VG_NAK "\x15"

/* Named as in the maker's manual, where it names them. */
#define VG_CODE_SIZE 3
#define VG_SPTS4 "\xFD\x20\x2A"
#define VG_SPT4 "\xFD\x20\x2C"
#define VG_EXPDN4 "\xFD\x24\x20"
#define VG_EXPONOFF4 "\xFD\x24\x30"
#define VG_ALLCLR4 "\xFD\x28\x60"
#define VG_WINDOW4 "\xFD\x28\x61"
#define VG_WINDOW_COLOR "\xFD\x28\x62"
#define VG_WINCLR4 "\xFD\x28\x63"

#define VG_MAX_PIXELS 4096
#define VG_MIN_BITS 8
#define VG_MAX_BITS 16
