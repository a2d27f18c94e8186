/** What a terminal obeys, and what reorders or breaks the text around it. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const MARKS = /[\p{M}\p{Cf}]/gu;
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}\uff01-\uff60]/gu;

/** Text of one line that is safe to show. JSON stays valid under it. */
export function visible(text: string): string {
  return text.replace(UNSAFE, (character) =>
    character === "\t" ? " " : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** In columns of a terminal. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return Array.from(text.replace(MARKS, "").replace(WIDE, "  ")).length;
}
