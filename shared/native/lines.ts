/** Passes a stream of bytes on as blocks of whole lines. Only the beginning of a long line is kept, to bound memory. */
export class LineBuffer {
  private partial = '';

  constructor(
    private readonly maxLength: number,
    private readonly onLines: (text: string) => void,
  ) {}

  write(bytes: Buffer): void {
    const text = bytes.toString('latin1');
    const end = Math.max(bytes.lastIndexOf('\n'), bytes.lastIndexOf('\r')) + 1;
    if (end > 0) {
      this.onLines(this.partial + text.slice(0, end));
      this.partial = '';
    }
    if (this.partial.length < this.maxLength) this.partial += text.slice(end);
  }

  /** Passes on a last line that has no line break. */
  end(): void {
    this.onLines(this.partial);
  }
}

/** Keeps the last bytes of a stream. */
export class Tail {
  private bytes = Buffer.alloc(0);

  constructor(private readonly maxLength: number) {}

  write(bytes: Buffer): void {
    this.bytes = Buffer.concat([this.bytes, bytes.subarray(-this.maxLength)]).subarray(-this.maxLength);
  }

  /** Without control characters, which would act on the user's terminal. */
  get text(): string {
    return this.bytes
      .toString()
      .replace(/[^\P{Cc}\n\t]/gu, '')
      .trim();
  }
}
