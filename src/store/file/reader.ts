import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { asBuffer } from "../../xml/bytes.js";
import {
  checksum,
  CHECKSUM_BYTES,
  FORMAT_VERSION,
  HEADER,
  HEADER_BYTES,
  indexError,
  MAGIC,
  requireLittleEndian,
  type Directory,
  type Place,
  type Run,
  type Section,
} from "./format.js";

const LONGEST_READ = 2 ** 30;

const unreachable = new FinalizationRegistry<number>(closeSync);

/** An open index. It stays open, so that it can still be read after a new one has replaced it. */
export class IndexFile {
  private readonly descriptor: number;
  private readonly directory: Directory;
  private scratch = new Uint8Array(2 ** 16);

  constructor(readonly name: string) {
    requireLittleEndian(name);
    this.descriptor = openSync(name, "r");
    unreachable.register(this, this.descriptor, this);
    try {
      this.directory = this.json(this.directoryPlace());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    if (unreachable.unregister(this)) closeSync(this.descriptor);
  }

  get size(): number {
    return fstatSync(this.descriptor).size;
  }

  has(section: string): boolean {
    return Object.hasOwn(this.directory, section);
  }

  section<Facts>(name: string): Required<Section<Facts>> {
    if (!this.has(name)) throw indexError(this.name, `is damaged: it has no section "${name}"`);
    return this.json(this.directory[name]);
  }

  /** Gives a run's blocks by number. Each is valid until another block is read. */
  blocks({ offset, sizes }: Run): (block: number) => Uint8Array {
    const offsets = new Float64Array(sizes.length).fill(offset);
    for (let i = 1; i < sizes.length; i++) offsets[i] = offsets[i - 1] + sizes[i - 1];
    return (block) => this.block([offsets[block], sizes[block]]);
  }

  /** Reads every block, and throws if one is damaged. */
  verify(): void {
    for (const name of Object.keys(this.directory)) {
      const { arrays, runs }: Section = this.section(name);
      for (const run of [...Object.values(arrays ?? {}), ...Object.values(runs ?? {})]) {
        const read = this.blocks(run);
        for (const block of run.sizes.keys()) read(block);
      }
    }
  }

  private directoryPlace(): Place {
    const { name, size } = this;
    const start = asBuffer(this.read(0, Math.min(size, HEADER_BYTES)));
    if (!start.subarray(0, MAGIC.length).equals(MAGIC.subarray(0, size))) {
      throw indexError(name, "is not an rlxquery index", "If it is XML, give it another ending.");
    }
    const header = asBuffer(this.block([0, HEADER_BYTES]));
    const version = header.readUInt32LE(HEADER.version);
    if (version > FORMAT_VERSION) {
      const problem = `is an index of version ${version}, and this rlxquery reads up to ${FORMAT_VERSION}`;
      throw indexError(name, problem, "Update rlxquery, or index the XML again with this one.");
    }
    const offset = Number(header.readBigUInt64LE(HEADER.directoryOffset));
    return [offset, header.readUInt32LE(HEADER.directorySize)];
  }

  private json<T>(place: Place): T {
    return JSON.parse(asBuffer(this.block(place)).toString()) as T;
  }

  private block([offset, size]: Place): Uint8Array {
    const bytes = this.read(offset, size);
    const content = bytes.subarray(0, -CHECKSUM_BYTES);
    const expected = new DataView(bytes.buffer).getInt32(content.length, true);
    if (checksum(content, offset) === expected) return content;
    throw indexError(this.name, `is damaged: the block at byte ${offset} fails its checksum`);
  }

  private read(offset: number, size: number): Uint8Array {
    if (size > this.scratch.length) this.scratch = new Uint8Array(size);
    for (let done = 0; done < size;) {
      const length = this.readSome(this.scratch.subarray(done, size), offset + done);
      if (length === 0) throw indexError(this.name, "is cut off");
      done += length;
    }
    return this.scratch.subarray(0, size);
  }

  private readSome(target: Uint8Array, offset: number): number {
    try {
      return readSync(this.descriptor, target, 0, Math.min(target.length, LONGEST_READ), offset);
    } catch (error) {
      throw indexError(this.name, `cannot be read (${(error as NodeJS.ErrnoException).code})`);
    }
  }
}
