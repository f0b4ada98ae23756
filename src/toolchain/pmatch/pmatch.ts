import { type Match, outputOf, spansOf, type Way, withTags } from "../../../fsa/match/match";
import { Matcher } from "../../../fsa/match/matcher";
import type { Ruleset, RulesetSettings } from "../../../fsa/match/ruleset";
import { byCodePoint } from "../../../fsa/tables/sort";
import { COMMON_FLAGS, STAND_IN_LIMITS } from "../machines";
import type { Call, Tool } from "../tool";
import { integerOf, numberOf, shortNumber } from "../values";
import { type MatchFormat, rulesetOf, runMatcher } from "./matching";
import { plainUnits } from "./units";

/** The archive's settings, as the flags change them. */
function settingsOf(call: Call, { settings }: Ruleset): RulesetSettings {
  const onIf = (flag: string, otherwise: string): string => (call.has(flag) ? "on" : otherwise);
  return {
    ...settings,
    "extract-patterns": onIf("extract-patterns", settings["extract-patterns"]),
    "locate-patterns": onIf("locate", settings["locate-patterns"]),
    "delete-patterns": onIf("delete-patterns", settings["delete-patterns"]),
    "mark-patterns": call.has("no-mark-patterns") ? "off" : settings["mark-patterns"],
    "max-context-length": String(integerOf(call, "max-context") ?? settings["max-context-length"]),
    "max-recursion": String(integerOf(call, "max-recursion") ?? settings["max-recursion"]),
  };
}

/** The text with each match replaced by what it writes, in its tags. */
function marking(call: Call, settings: RulesetSettings): MatchFormat {
  const [extracts, deletes, marks] = (["extract", "delete", "mark"] as const).map(
    (what) => settings[`${what}-patterns`] === "on",
  );
  const wrap = (tag: string, inside: string): string =>
    deletes ? `<${tag}>` : marks ? `<${tag}>${inside}</${tag}>` : inside;
  return {
    isSteady: true,
    match({ text, ways: [way] }) {
      if (way === undefined) return extracts ? "" : text;
      const spans = spansOf(way);
      return extracts && spans.length === 0 ? "" : withTags(outputOf(way), spans, wrap);
    },
    between: (text) => (extracts ? "" : text),
    endOfUnit: () => (call.has("newline") ? "\n" : "\n\n"),
  };
}

/** A line for each match, with its place in the unit. In HFST 3.16, the flag that asks for the weights takes them away. */
function locating(call: Call, countLetters: (text: string) => number): MatchFormat {
  let [position, hasMatch] = [0, false];
  const lineOf = (way: Way, length: number): string => {
    const tag = spansOf(way).at(-1)?.tag;
    const weight = call.has("print-weights") ? [] : [shortNumber(way.weight)];
    return `${[position, length, way.printed, tag === undefined ? "" : `<${tag}>`, ...weight].join("|")}\n`;
  };
  return {
    isSteady: false,
    match({ text, ways: [way] }) {
      const line = way === undefined ? "" : lineOf(way, countLetters(text));
      position += countLetters(text);
      hasMatch ||= way !== undefined;
      return line;
    },
    between(text) {
      position += countLetters(text);
      return "";
    },
    endOfUnit() {
      const end = hasMatch ? "\n" : "";
      [position, hasMatch] = [0, false];
      return end;
    },
  };
}

/** The same format, and at the end a table of how often each tag was given. */
function counting(format: MatchFormat): MatchFormat {
  const counts = new Map<string, number>();
  const rule = `${"-".repeat(24)}\n`;
  return {
    ...format,
    isSteady: false,
    match(match: Match): string {
      for (const { tag } of match.ways.slice(0, 1).flatMap(spansOf))
        counts.set(`<${tag}>`, (counts.get(`<${tag}>`) ?? 0) + 1);
      return format.match(match);
    },
    endOfInput(): string {
      const rows = [...counts.keys()].sort(byCodePoint).map((tag) => `${tag}\t\t${counts.get(tag)}\n`);
      const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
      return `\nPattern\t\t# of matches\n${rule}${rows.join("")}${rule}Total:\t\t${total}\n\n`;
    },
  };
}

export const pmatchTool: Tool = {
  flags: [
    ...COMMON_FLAGS.slice(0, 2),
    "-n, --newline",
    "-x, --extract-patterns",
    "-l, --locate",
    "-w, --print-weights",
    "-c, --count-patterns",
    "--delete-patterns",
    "--no-mark-patterns",
    "--max-context=N",
    "--max-recursion=N",
    "--weight-cutoff=W",
  ],
  run(call) {
    const heaviest = numberOf(call, "weight-cutoff", Infinity);
    const ruleset = rulesetOf(call);
    const settings = settingsOf(call, ruleset);
    const matcher = new Matcher({ ...ruleset, settings }, STAND_IN_LIMITS, { readsLongSymbols: true, heaviest });
    const format =
      settings["locate-patterns"] === "on"
        ? locating(call, (text) => matcher.countLetters(text))
        : marking(call, settings);
    runMatcher(call, matcher, plainUnits(!call.has("newline")), call.has("count-patterns") ? counting(format) : format);
  },
};
