import { writeSync } from "node:fs";
import type { Numbers } from "../../tree/derived.js";
import {
  ARRAY_TYPES,
  checksum,
  CHECKSUM_BYTES,
  FORMAT_VERSION,
  HEADER,
  HEADER_BYTES,
  MAGIC,
  type ArrayType,
  type Place,
  type Run,
  type Section,
  type StoredArray,
} from "./format.js";
import { deflatesWell, pack, packedRoom } from "./packing.js";

const BUFFER_BYTES = 2 ** 20;
/** Small, since a look-up reads a block of several arrays. */
const BLOCK_BYTES = 2 ** 14;
const LONGEST_WRITE = 2 ** 30;

/** Writes sections, one after another, to an empty file. */
export class IndexWriter {
  private readonly directory: Record<string, Place> = {};
  private buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private buffered = 0;
  private flushed = HEADER_BYTES;

  constructor(private readonly descriptor: number) {}

  section(name: string, section: Section): void {
    this.directory[name] = this.json(section);
  }

  arrays(arrays: object): Section["arrays"] {
    const entries = Object.entries(arrays) as [string, Numbers][];
    return Object.fromEntries(entries.map(([name, array]) => [name, this.array(array)]));
  }

  /** A block for each item. */
  run<T>(items: readonly T[], numbersOf: (item: T) => Numbers, deflate = false): Run {
    const offset = this.offset;
    const sizes = items.map((item) => {
      const numbers = numbersOf(item);
      this.makeRoom(packedRoom(numbers));
      return this.endBlock(pack(numbers, this.buffer, this.buffered, deflate));
    });
    return { offset, sizes };
  }

  /** Makes the file a whole index of the sections so far, and returns its size. More may follow. */
  commit(): number {
    const [offset, size] = this.json(this.directory);
    this.flush();
    const header = Buffer.alloc(HEADER_BYTES);
    MAGIC.copy(header);
    header.writeUInt32LE(FORMAT_VERSION, HEADER.version);
    header.writeUInt32LE(size, HEADER.directorySize);
    header.writeBigUInt64LE(BigInt(offset), HEADER.directoryOffset);
    header.writeInt32LE(checksum(header.subarray(0, HEADER.end), 0), HEADER.end);
    this.write(header, 0);
    return this.flushed;
  }

  private get offset(): number {
    return this.flushed + this.buffered;
  }

  private array(array: Numbers): StoredArray {
    const types = Object.keys(ARRAY_TYPES) as ArrayType[];
    const [type] = types.filter((each) => array instanceof ARRAY_TYPES[each]);
    const items = BLOCK_BYTES / array.BYTES_PER_ELEMENT;
    const pieces = Array.from({ length: Math.ceil(array.length / items) }, (_, block) =>
      array.subarray(block * items, (block + 1) * items),
    );
    const deflate = pieces.length > 0 && deflatesWell(pieces[pieces.length >>> 1]);
    const run = this.run(pieces, (piece) => piece, deflate);
    return { type, length: array.length, blockBits: Math.log2(items), ...run };
  }

  private json(value: object): Place {
    const text = JSON.stringify(value);
    this.makeRoom(Buffer.byteLength(text));
    const { offset, buffer, buffered } = this;
    return [offset, this.endBlock(buffered + buffer.write(text, buffered))];
  }

  private makeRoom(bytes: number): void {
    const needed = bytes + CHECKSUM_BYTES;
    if (this.buffered + needed > this.buffer.length) this.flush();
    if (needed > this.buffer.length) this.buffer = Buffer.allocUnsafe(needed);
  }

  /** Returns the size of the block, whose bytes have been put in the buffer up to `end`. */
  private endBlock(end: number): number {
    const { buffer, buffered, offset } = this;
    this.buffered = buffer.writeInt32LE(checksum(buffer.subarray(buffered, end), offset), end);
    return this.buffered - buffered;
  }

  private flush(): void {
    this.write(this.buffer.subarray(0, this.buffered), this.flushed);
    this.flushed += this.buffered;
    this.buffered = 0;
  }

  private write(bytes: Buffer, offset: number): void {
    for (let done = 0; done < bytes.length;) {
      const piece = bytes.subarray(done, done + LONGEST_WRITE);
      done += writeSync(this.descriptor, piece, 0, piece.length, offset + done);
    }
  }
}
