// Types a file as a person does: key by key, with no spaces at the start of a line.

import { setTimeout as sleep } from "node:timers/promises";

// The pace only gives a list the time to open and get in the way. No test waits by it.
const KEY_MS = 30;
const LINE_END_MS = 250;

/**
 * Files without a fault, indented as the formatter has it. A mark before a line's text says what a person does there in an
 * editor that cannot know: ⇥ is Tab before a repetition, ⇤ is Backspace before a word that ends a
 * block, ⌫ is Backspace where nothing marks a block's end, and ⇣ steps over a closing bracket that
 * the editor has put in.
 */
const MARKED = {
  "typed.plate": `V 1
P 1
A Water 1-12 A-H 1 x
P 2
T P1 1-6 A 0.1 dilution
`,
  "typed.track": `@main
||
start
any digit as number
  ⇥times forever
    ⇥⇥after (-)
optionally {
  any space
  any a to z
    ⇥times 2
  (!)
⇣}
end
||
`,
  "typed.ngl": `ngless "1.6"
reads = fastq("reads.fq")
reads = preprocess(reads) using |read|:
    if len(read) < 45:
        discard
    read = read[5:]
⌫write(reads,
      ofile="kept.fq")
`,
  "typed.mpt": `rain = EEMSRead(
    InFileName = "sites.csv",
    InFieldName = rain
⇣)
wet = CvtToFuzzy(
    InFieldName = rain
⇣)
`,
  "typed.ctd": `INT(1, 9, n) NEWLINE
REP(n)
  INT(1, n) SPACE␣
  IF(MATCH("x"))
    STRING("x")
  ⇤ELSE
    REGEX("[a-z]+")
  ⇤END
  NEWLINE
⇤END
EOF
`,
};

export const TYPED = Object.entries(MARKED).map(([file, marked]) => ({ file, marked, text: marked.replaceAll(/[⇥⇤⌫⇣␣]/g, "") }));

/** Spaces at the end of a line are typed (as ␣), and some editors drop them. */
export function withoutTrailingSpaces(text) {
  return text.replaceAll(/ +$/gm, "");
}

/**
 * `keyboard` has `type(character)`, `press(key)` and `stepOver()`, and `needs` the marks that apply to
 * its editor.
 */
export async function typeAsPerson(marked, keyboard, needs) {
  for (const [number, line] of marked.split("\n").entries()) {
    const [, marks, text] = /^ *([⇥⇤⌫⇣]*)(.*)/.exec(line);
    const applying = [...marks].filter((mark) => needs.includes(mark));
    if (number > 0) {
      await sleep(LINE_END_MS);
      if (applying.includes("⇣")) {
        await keyboard.stepOver();
        continue;
      }
      await keyboard.press("Enter");
    }
    for (const mark of applying) {
      await keyboard.press(mark === "⇥" ? "Tab" : "Backspace");
    }
    for (const character of text.replace("␣", " ")) {
      await keyboard.type(character);
      await sleep(KEY_MS);
    }
  }
}
