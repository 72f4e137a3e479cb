// The same tests for jest and vitest: a circuit breaker under fake timers.
const MODEL = `from,input,output,to,initial
closed,fail,error,open,yes
closed,wait,waited,closed,
open,fail,refused,open,
open,wait,waited,closed,`;

function breaker(clock, closesAfter) {
  let isOpen;
  return {
    reset() {
      clock.clearAllTimers();
      isOpen = false;
    },
    async step(input) {
      if (input === "wait") return clock.advanceTimersByTimeAsync(30_000).then(() => "waited");
      if (isOpen) return "refused";
      isOpen = true;
      setTimeout(() => {
        isOpen = false;
      }, closesAfter);
      return "error";
    },
  };
}

module.exports = function declareTests({ test, expect, clock, certomata }) {
  const specification = { text: Buffer.from(MODEL) };

  test("a right breaker passes, and a slow one fails", async () => {
    clock.useFakeTimers();
    expect((await certomata.testSystem({ specification }, breaker(clock, 30_000))).summary).toMatch(/^PASS/);
    const verdict = await certomata.testSystem({ specification }, breaker(clock, 45_000));
    expect(verdict.divergence.word).toEqual(["fail", "wait", "fail"]);
    expect(await certomata.writeJunit(verdict)).toMatch(/<failure/);
  }, 60_000);

  test("what loads late loads, and errors have their class", async () => {
    const suite = await certomata.streamSuite({ specification }, { signal: new AbortController().signal });
    expect([...suite.text("CSV")].join("")).toMatch(/^test,step/);
    expect((await certomata.homingSequence({ automaton: specification })).value).toBe(1);
    await expect(certomata.resetWord({ automaton: { text: 7 } })).rejects.toBeInstanceOf(certomata.CertomataError);
  }, 60_000);
};
