/** Keeps the values that were used last, up to a total size. */
export class Recent<Value> {
  private readonly values = new Map<string, Value>();
  private size = 0;

  constructor(
    private readonly room: number,
    private readonly sizeOf: (value: Value) => number = () => 1,
  ) {}

  /** What is kept for `key`, or else what `make` gives. */
  get(key: string, make: () => Value): Value {
    const { values } = this;
    const value = values.get(key) ?? make();
    if (!values.delete(key)) this.size += this.sizeOf(value);
    values.set(key, value);
    for (const [oldest, dropped] of values) {
      if (this.size <= this.room) break;
      values.delete(oldest);
      this.size -= this.sizeOf(dropped);
    }
    return value;
  }
}
