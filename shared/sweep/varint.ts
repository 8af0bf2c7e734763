import { SawsweepError } from '../support/errors.js';

// Numbers are stored as unsigned LEB128: seven bits to a byte, lowest first, with the top bit set on all but the last.

const MOST_BYTES = 10;

export class VarintWriter {
  private written = new Uint8Array(1024);
  private length = 0;

  write(value: number): void {
    if (this.length + MOST_BYTES > this.written.length) {
      const larger = new Uint8Array(2 * this.written.length);
      larger.set(this.written);
      this.written = larger;
    }
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.written[this.length++] = (rest % 128) + 128;
    this.written[this.length++] = rest;
  }

  /** Writes the length of the text in UTF-8, and then each byte as a number. */
  writeText(text: string): void {
    const bytes = Buffer.from(text);
    this.write(bytes.length);
    for (const byte of bytes) this.write(byte);
  }

  bytes(): Uint8Array {
    return this.written.subarray(0, this.length);
  }
}

export class VarintReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  read(): number {
    let value = 0;
    for (let scale = 1; !this.atEnd(); scale *= 128) {
      const byte = this.bytes[this.position++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw new SawsweepError('A stored result is shorter than the manifest says.');
  }

  readText(): string {
    const bytes: number[] = [];
    for (let left = this.read(); left > 0; left--) bytes.push(this.read());
    return Buffer.from(bytes).toString();
  }

  atEnd(): boolean {
    return this.position >= this.bytes.length;
  }
}
