import type { BuiltInSet } from "./syntax";

const ACCENTS = "\u0300\u0301\u0302\u0303\u0305\u0308\u030c\u0327\u0337\u0338";
const CAPITALS = `ABCDEFGHIJKLMNOPQRSTUVWXYZÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞẞ${ACCENTS}`;
const SMALL_LETTERS = `abcdefghijklmnopqrstuvwxyzßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþ${ACCENTS}`;

/** The members of the built-in sets, as HFST has them. The letters are those of Latin-1, less `ÿ`. */
export const SET_MEMBERS: Readonly<Record<BuiltInSet, string>> = {
  Alpha: CAPITALS + SMALL_LETTERS,
  UppercaseAlpha: CAPITALS,
  LowercaseAlpha: SMALL_LETTERS,
  Num: "0123456789",
  Punct: "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~¡«´»¿",
  Whitespace: "\t\n\r \u00a0\u2008\u2009\u2028\u2029",
};

/** The symbols that stand for those sets under `set unicode-character-classes on`. */
export const UNICODE_SETS: Readonly<Partial<Record<BuiltInSet, string>>> = {
  Alpha: "@UNICODE_ALPHA@",
  UppercaseAlpha: "@UNICODE_UPPERALPHA@",
  LowercaseAlpha: "@UNICODE_LOWERALPHA@",
  Whitespace: "@UNICODE_WHITESPACE@",
};
