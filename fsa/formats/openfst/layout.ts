import { startsWith } from "../format-error";

// OpenFst's binary format, as its files show it. All numbers are little-endian, and a string is an i32 length and its bytes.
//
// header    i32 magic, string layout, string arc type, i32 version, i32 flags, i64 properties, i64 start, i64 states, i64 arcs
// symbols   for each side that the flags name: i32 magic, string name, i64 next key, i64 count, and each string with its i64 key
// "vector"  for each state: f32 final weight, i64 arc count, and its arcs
// "const"   for each state: f32 final weight, u32 first arc, u32 arc count, two u32 counts; then all arcs
// arc       i32 input, i32 output, f32 weight, i32 target
//
// Key 0 is epsilon, and an infinite weight means "never".

export const OPENFST_MAGIC = "\xd6\xfd\xb2\x7e";
export const SYMBOLS_MAGIC = "\x74\xfb\xb2\x7e";
export const HAS_INPUT_SYMBOLS = 1;
export const HAS_OUTPUT_SYMBOLS = 2;
export const IS_ALIGNED = 4;
export const VECTOR_STATE = 12;
export const CONST_STATE = 20;
export const ARC = 16;

export const isOpenFst = (bytes: Uint8Array): boolean => startsWith(bytes, OPENFST_MAGIC);
