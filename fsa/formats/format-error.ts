/** A machine file that cannot be read, or a machine that a format cannot hold. */
export class FormatError extends Error {
  override readonly name = "FormatError";

  constructor(
    message: string,
    /** In a text format, the line at fault. */
    readonly line?: number,
  ) {
    super(message);
  }
}
