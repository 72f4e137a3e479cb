/** Delivers the ids of jobs, each at least once. What a job is and how it stands is in the store alone. */
export interface JobQueue {
  /** An id that is waiting or being handled is not added again. */
  add(ids: string[]): Promise<void>;
  /** Fails when the queue cannot be used. */
  ping(): Promise<void>;
  /** Delivers no more. */
  pause(): void;
  close(): Promise<void>;
}

export type Handler = (id: string) => Promise<void>;
