// What the page must not lose: it is kept in the browser, and travels in links.
import { ApiError, ask } from "./client/api.js";
import { JOB_REQUEST } from "./client/operations.js";
import type { Contender } from "./client/types.js";
import { FIRST_EXAMPLE } from "./examples.js";
import { toBase64 } from "./files.js";
import { type Draft, draftOf, type JobRequest, KINDS, type Kind } from "./questions.js";

const KEY = "certomata.session";
const LONGEST_LINK = 100_000;
const MAX_LINKED_BYTES = 1 << 26;

export interface Session {
  draft: Draft;
  /** The job that answers the question, and whether the input has changed since. */
  solve?: { id: string; isStale?: boolean };
  contest?: { id: string; contenders: Contender[]; isStale?: boolean };
}

function isDraft(draft: Partial<Draft> | undefined): draft is Draft {
  const texts = [draft?.text, draft?.name ?? "", ...Object.values({ ...draft?.values, ...draft?.options })];
  return KINDS.includes(draft?.kind as Kind) && texts.every((text) => typeof text === "string");
}

/** A tab has its own, and a new tab begins with the latest of any. */
function storages(): Storage[] {
  return [sessionStorage, localStorage];
}

/** False if the input is too large for the browser. Its job is then all that is kept. */
export function keep(session: Session): boolean {
  const write = (value: object): void => {
    for (const storage of storages()) storage.setItem(KEY, JSON.stringify(value));
  };
  try {
    write(session);
    return true;
  } catch {
    try {
      write({ solve: session.solve ?? session.contest });
    } catch {
      // The browser keeps nothing for this page.
    }
    return false;
  }
}

function kept(): Partial<Session> {
  try {
    return JSON.parse(storages().reduce<string | null>((text, storage) => text ?? storage.getItem(KEY), null) ?? "{}");
  } catch {
    return {};
  }
}

export async function sessionOfJob(id: string): Promise<Session> {
  const { job } = await ask<{ job: { kind: Kind; request: string | null } | null }>(JOB_REQUEST, { id });
  if (!job?.request) throw new ApiError("That job has been deleted.");
  const request: JobRequest = JSON.parse(job.request);
  const contenders = request.contenders?.map(({ method, backend }) => ({ method, backend }));
  return { draft: draftOf(job.kind, request), ...(contenders ? { contest: { id, contenders } } : { solve: { id } }) };
}

/** The problem is in the link itself, unless it is too long for that and a job holds it. */
export async function linkTo({ draft: { kind, text, values, options, name }, solve }: Session): Promise<string> {
  const json = new Blob([JSON.stringify({ kind, text, values, options, name })]);
  const bytes = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const packed = toBase64(new Uint8Array(bytes)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (packed.length <= LONGEST_LINK) return new URL(`#problem=${packed}`, location.href).href;
  if (solve && !solve.isStale) return new URL(`#job=${solve.id}`, location.href).href;
  throw new Error("This input is too long for a link. Solve it first, and the link will lead to its job.");
}

async function unpacked(packed: string): Promise<Draft> {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  let length = 0;
  const limited = new TransformStream({
    transform(piece: Uint8Array, controller): void {
      length += piece.length;
      if (length > MAX_LINKED_BYTES) controller.error();
      else controller.enqueue(piece);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limited);
  const { kind, text, values, options, name } = await new Response(stream).json();
  const draft = { kind, text, values, options, name, isChosen: true };
  if (!isDraft(draft)) throw new Error("no draft");
  return draft;
}

/** What was kept, and what the address asks for. The address is then cleared, so that a reload keeps later edits. */
export async function restore(): Promise<{ session: Session; linked?: Session; failure?: string }> {
  const link = new URLSearchParams(location.hash.slice(1));
  history.replaceState(null, "", location.pathname);
  const { draft, ...jobs } = kept();
  const session = isDraft(draft) ? { draft, ...jobs } : { draft: FIRST_EXAMPLE };
  const [packed, id] = [link.get("problem"), link.get("job") ?? (draft ? undefined : jobs.solve?.id)];
  try {
    if (packed) return { session, linked: { draft: await unpacked(packed) } };
    return { session, linked: id ? await sessionOfJob(id) : undefined };
  } catch (error) {
    return { session, failure: packed ? "This link is damaged, or was cut short." : (error as Error).message };
  }
}

/** Whether the user's own text would be gone. */
export function wouldLose({ draft }: Session, next: Session): boolean {
  const kept = [next.draft.text, ...Object.values(next.draft.values ?? {})];
  return (
    !draft.isExample && [draft.text, ...Object.values(draft.values ?? {})].some((text) => text && !kept.includes(text))
  );
}
