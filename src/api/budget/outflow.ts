// The long texts of a response. GraphQL gets a short label for each, and the text is read, escaped and sent a piece at a
// time where its label stands, so that the server never holds it.
import { randomUUID } from "node:crypto";
import { StringDecoder } from "node:string_decoder";
import type { Content } from "../../runtime/pool/spool.js";

/** No client knows it, so no name of a client's is taken for a label. */
const MARK = randomUUID();
const LABEL = new RegExp(`(${MARK}-\\d+)`);
const texts = new Map<string, () => AsyncIterable<string>>();
let count = 0;

async function* escaped(content: Content, encoding: BufferEncoding): AsyncIterable<string> {
  const decoder = new StringDecoder(encoding);
  for await (const bytes of content.pieces()) yield JSON.stringify(decoder.write(bytes)).slice(1, -1);
  yield decoder.end();
}

export class Outflow {
  private readonly labels: string[] = [];

  /** What a resolver returns for the text. */
  label(content: Content, encoding: BufferEncoding = "utf8"): string {
    const label = `${MARK}-${count++}`;
    texts.set(label, () => escaped(content, encoding));
    this.labels.push(label);
    return label;
  }

  clear(): void {
    for (const label of this.labels.splice(0)) texts.delete(label);
  }
}

export function hasLabels(json: string): boolean {
  return json.includes(MARK);
}

/** A response with its texts in place of their labels. */
export async function* withTexts(json: string): AsyncIterable<string> {
  for (const [at, part] of json.split(LABEL).entries()) {
    const text = at % 2 === 1 ? texts.get(part) : undefined;
    if (at % 2 === 0) yield part;
    else if (text) yield* text();
    else throw new Error("the request ended while its response was sent");
  }
}
