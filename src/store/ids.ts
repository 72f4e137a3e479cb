/** Other text is not sent to the database, which might refuse it. */
export function isId(text: string): boolean {
  return /^[0-9a-f-]{36}$/.test(text);
}
