// Calls off a job at once. Evaluation holds the thread and watches nothing but the clock, so the
// clock of this thread jumps past the deadline. The library's `signal` would do without that, but
// only by starting a long query again and again.

const trueTime = Date.now;

export async function untilCalledOff<Value>(
  calledOff: Int32Array,
  timeout: number,
  work: () => Promise<Value>,
): Promise<Value> {
  let jump = 0;
  Date.now = () => trueTime() + (jump += Atomics.load(calledOff, 0) * timeout);
  try {
    return await work();
  } finally {
    Date.now = trueTime;
  }
}
