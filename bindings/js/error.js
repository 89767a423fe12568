export class StartrainError extends Error {
  /**
   * @param {string} cause
   * @param {number} [line]
   * @param {import("./types.js").ErrorCode} [code]
   */
  constructor(cause, line, code) {
    super(line === undefined ? cause : `line ${line}: ${cause}`);
    this.name = "StartrainError";
    this.line = line;
    this.cause = cause;
    this.code = code;
  }
}
