// Reads the JSON of a request as its pieces come. Parsing cannot be stopped, so the values are counted first. Long strings
// go to the spool, and a short label takes their place: a file's text then reaches a worker without the server holding it.
import { randomUUID } from "node:crypto";
import { TEXT_FIELDS } from "../../catalogue/index.js";
import type { Spool, SpoolWriter } from "../../runtime/pool/spool.js";
import { SMALL, type Spooled } from "../../runtime/pool/spooling.js";
import type { RequestBudget } from "./request-budget.js";

const [QUOTE, BACKSLASH, COLON, COMMA, OPEN_LIST, OPEN_OBJECT] = [...'"\\:,[{'].map((character) =>
  character.charCodeAt(0),
);

export class Intake {
  /** By their labels. */
  private readonly longStrings = new Map<string, Spooled>();
  private skeleton = "";
  /** The string that is open, unless it is long. */
  private begun = "";
  private writer?: SpoolWriter;
  private inString = false;
  private escaped = false;

  constructor(
    private readonly request: { spool: Spool; budget: RequestBudget; reserveUpload(bytes: number): Promise<void> },
  ) {}

  async add(piece: string): Promise<void> {
    const { values, firstEnd, lastStart } = this.scan(piece);
    const isWithin = firstEnd === piece.length;
    this.begun += piece.slice(0, firstEnd);
    if (this.writer || this.begun.length > SMALL.bytes) {
      await this.request.reserveUpload(Buffer.byteLength(this.begun));
      this.writer ??= this.request.spool.newWriter("escaped");
      await this.writer.append(this.begun);
      this.begun = "";
    }
    if (isWithin) return;
    const kept = this.endString() + piece.slice(firstEnd, lastStart);
    this.begun = piece.slice(lastStart);
    this.skeleton += kept;
    await this.request.budget.reserve("data", { values, bytes: kept.length });
  }

  /** Throws SyntaxError for what is not JSON. */
  parse(): unknown {
    const { skeleton } = this;
    this.skeleton = "";
    return JSON.parse(skeleton || "{}");
  }

  /** A string itself, in place of its label. */
  async load(text: string): Promise<string> {
    const spooled = this.longStrings.get(text);
    if (!spooled) return text;
    await this.request.budget.reserve("data", { values: 0, bytes: spooled.bytes });
    return this.request.spool.readText(spooled);
  }

  get hasLongStrings(): boolean {
    return this.longStrings.size > 0;
  }

  /** A copy of a field's arguments without labels. The text of a file stays in the spool. */
  async restore(value: unknown, name = ""): Promise<unknown> {
    if (typeof value === "string")
      return (TEXT_FIELDS.includes(name) && this.longStrings.get(value)) || this.load(value);
    if (typeof value !== "object" || value === null || !this.holdsLabel(value)) return value;
    const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
    for (const key of Object.keys(copy)) if (this.holdsLabel(copy[key])) copy[key] = await this.restore(copy[key], key);
    return copy;
  }

  private holdsLabel(value: unknown): boolean {
    if (typeof value === "string") return this.longStrings.has(value);
    return typeof value === "object" && value !== null && Object.values(value).some((part) => this.holdsLabel(part));
  }

  private endString(): string {
    if (!this.writer) return this.begun;
    const label = `(long text ${randomUUID()})`;
    // type-graphql makes a new String of any object that is not one.
    this.longStrings.set(label, Object.setPrototypeOf(this.writer.standIn(), String.prototype));
    this.writer = undefined;
    return label;
  }

  /**
   * The values and keys that begin in the piece; where the string that was open ends;
   * and where the content of the one that stays open starts.
   */
  private scan(piece: string): { values: number; firstEnd: number; lastStart: number } {
    let { inString, escaped } = this;
    let [values, firstEnd, lastStart] = [0, inString ? piece.length : 0, piece.length];
    for (let at = 0; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      if (escaped) escaped = false;
      else if (code === QUOTE) {
        inString = !inString;
        firstEnd = Math.min(firstEnd, at);
        lastStart = inString ? at + 1 : piece.length;
      } else if (inString) escaped = code === BACKSLASH;
      else if (code === COLON || code === COMMA || code === OPEN_LIST || code === OPEN_OBJECT) values++;
    }
    Object.assign(this, { inString, escaped });
    return { values, firstEnd, lastStart };
  }
}
