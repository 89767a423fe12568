const PAGE = 65536;

/**
 * The memory of an instance past its own data. The module never allocates, so that is ours. Every
 * call starts again from the bottom, so memory grows only to what the largest call needs.
 *
 * Growing detaches all views, so only addresses are kept.
 */
export class Memory {
  #memory;
  #bottom;
  #top;

  /** @param {WebAssembly.Memory} memory */
  constructor(memory) {
    this.#memory = memory;
    this.#bottom = this.#top = memory.buffer.byteLength;
  }

  reset() {
    this.#top = this.#bottom;
  }

  /** Raises the bottom, so that what has been taken outlasts every call. */
  keep() {
    this.#bottom = this.#top;
  }

  /** Does some work, and gives back the memory that it has taken.
   * @template T
   * @param {() => T} work */
  borrow(work) {
    const top = this.#top;
    const result = work();
    this.#top = top;
    return result;
  }

  /** The address of so many bytes, aligned for any C type.
   * @param {number} bytes */
  take(bytes) {
    const address = this.#top;
    this.#top += 8 * Math.ceil(bytes / 8);
    const lacking = this.#top - this.#memory.buffer.byteLength;
    if (lacking > 0) this.#memory.grow(Math.ceil(lacking / PAGE));
    return address;
  }

  /** @param {Uint8Array} bytes */
  storeBytes(bytes) {
    const address = this.take(bytes.length);
    this.bytes(address, bytes.length).set(bytes);
    return address;
  }

  /** Gives the address and the length of its UTF-8.
   * @param {string} text */
  storeText(text) {
    const bytes = new TextEncoder().encode(text);
    return [this.storeBytes(bytes), bytes.length];
  }

  /** A text that ends with a zero. One within it becomes a character that is in no name.
   * @param {string} text */
  storeTerminated(text) {
    return this.storeText(`${text.replaceAll("\0", "\uFFFF")}\0`)[0];
  }

  /** @param {ArrayLike<number>} words */
  storeWords(words) {
    const address = this.take(4 * words.length);
    this.words(address, words.length).set(words);
    return address;
  }

  /**
   * @param {number} address
   * @param {number} count
   */
  bytes(address, count) {
    return new Uint8Array(this.#memory.buffer, address, count);
  }

  /**
   * @param {number} address
   * @param {number} count
   */
  words(address, count) {
    return new Uint32Array(this.#memory.buffer, address, count);
  }

  /**
   * @param {number} address
   * @param {number} count
   */
  signed(address, count) {
    return new Int32Array(this.#memory.buffer, address, count);
  }

  /**
   * @param {number} address
   * @param {number} count
   */
  text(address, count) {
    // A name that begins with a byte-order mark keeps it.
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.bytes(address, count));
  }

  /** The text of a `startrain_string`.
   * @param {number} address */
  string(address) {
    const [bytes, length] = this.words(address, 2);
    return this.text(bytes, length);
  }

  /** A cost, of which a negative one is none.
   * @param {number} address */
  cost(address) {
    const cost = this.int64(address);
    return cost < 0 ? null : cost;
  }

  /** @param {number} address */
  int64(address) {
    return Number(new DataView(this.#memory.buffer).getBigInt64(address, true));
  }
}
