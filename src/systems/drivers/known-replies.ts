// Most protocols have their own way to end a reply, and all that they share is the silence after it. Waiting for that
// after every reply would take hours. So it is waited for once, and the same reply to the same message is then known
// to be whole.

/** Each with its line end, if it has one. */
function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Without what may differ each time, such as a date or an id. */
function shapeOf(text: string): string {
  return text.replace(/\w+/g, "w");
}

/** Redis's arrays and bulk strings (RESP) say how long they are. Undefined for any other text. */
function respState(text: string): "whole" | "unfinished" | undefined {
  if (!/^[*$]-?\d+\r\n/.test(text)) return undefined;
  const bytes = Buffer.from(text);
  let at = 0;
  for (let values = 1; values > 0; values--) {
    const end = bytes.indexOf("\r\n", at);
    if (end < 0) return "unfinished";
    const [, type, size] = /^([*$])(\d+)$/.exec(bytes.toString("latin1", at, end)) ?? [];
    at = end + 2;
    if (type === "*") values += Number(size);
    if (type === "$") at += Number(size) + 2;
  }
  if (at > bytes.length) return "unfinished";
  return at === bytes.length ? "whole" : undefined;
}

/** Within a line, within a RESP value, or after a line such as SMTP's and FTP's `250-`, which announces another. */
export function looksUnfinished(text: string): boolean {
  return !text.endsWith("\n") || /(^|\n)\d{3}-[^\n]*\n$/.test(text) || respState(text) === "unfinished";
}

/** The replies to one message that silence has shown to be whole. */
export class KnownReplies {
  /** One of each kind, as its lines. */
  private readonly replies = new Map<string, readonly string[]>();
  /** The kinds that are also the beginning of a longer reply. */
  private readonly beginnings = new Set<string>();
  private readonly lineCounts = new Set<number>();

  /** Two replies are of one kind if they have the same shape, and `gistOf` them is the same. */
  constructor(private readonly gistOf: (text: string) => string) {}

  has(text: string): boolean {
    return this.replies.has(this.kindOf(text));
  }

  /** Whether it has been seen before, and never with more after it. */
  isWhole(text: string): boolean {
    const kind = this.kindOf(text);
    return this.replies.has(kind) && !this.beginnings.has(kind);
  }

  add(text: string): void {
    if (this.has(text)) return;
    const lines = linesOf(text);
    for (const other of this.replies.values()) {
      const [short, long] = other.length < lines.length ? [other, lines] : [lines, other];
      const kind = this.kindOf(short.join(""));
      if (short.length < long.length && kind === this.kindOf(long.slice(0, short.length).join("")))
        this.beginnings.add(kind);
    }
    this.replies.set(this.kindOf(text), lines);
    if (lines.length > 0) this.lineCounts.add(lines.length);
  }

  /** If the text ends with a known reply, the lines before that. They may be left over from an earlier reply. */
  linesBeforeKnown(text: string): string | undefined {
    const lines = linesOf(text);
    if (lines.length < 2 || respState(text) === "whole") return undefined;
    const count = [...this.lineCounts].find((each) => each < lines.length && this.has(lines.slice(-each).join("")));
    return count === undefined ? undefined : lines.slice(0, -count).join("");
  }

  private kindOf(text: string): string {
    return respState(text) === "whole" ? "RESP" : JSON.stringify([shapeOf(text), text && this.gistOf(text)]);
  }
}
