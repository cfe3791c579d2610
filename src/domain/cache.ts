/** Replies that were accepted, kept on this worker for a day. Neither operation throws. */
export interface ReplyCache {
  /** An entry stored before `notBeforeMs` counts as absent. */
  get(key: string, notBeforeMs: number): Uint8Array | undefined;
  put(key: string, value: Uint8Array): void;
}
