/** How the system, SQLite and PostgreSQL say that there is no room. */
const FULL_CODES = ["ENOSPC", "EDQUOT", "SQLITE_FULL", "53100"];

export function meansFullDisk(error: unknown): boolean {
  return FULL_CODES.includes(Object(error).code);
}
