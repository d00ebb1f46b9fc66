/* Base64 as in RFC 4648, with padding. Hermes has neither `btoa` nor `atob`. */

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/**
 * Bytes per call of `String.fromCharCode`. Fewer take more calls; too many overflow the stack. It
 * is a multiple of 3, so that only the last chunk needs padding.
 */
const CHUNK = 3 * 2048;

export function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    const chunk = bytes.subarray(start, start + CHUNK);
    const codes: number[] = [];
    for (let i = 0; i < chunk.length; i += 3) {
      const bits = (chunk[i] << 16) | ((chunk[i + 1] ?? 0) << 8) | (chunk[i + 2] ?? 0);
      for (let shift = 18; shift >= 0; shift -= 6)
        codes.push(ALPHABET.charCodeAt((bits >> shift) & 63));
    }
    codes.length = Math.ceil((chunk.length * 4) / 3);
    text += String.fromCharCode(...codes);
  }
  return text + '='.repeat((3 - (bytes.length % 3)) % 3);
}

/** Undefined if the text is not base64. */
export function fromBase64(text: string): Uint8Array | undefined {
  if (text.length % 4 !== 0) return undefined;
  const length = text.length - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
  const digits = new Int8Array(128).fill(-1);
  for (let digit = 0; digit < ALPHABET.length; digit++) digits[ALPHABET.charCodeAt(digit)] = digit;
  const bytes = new Uint8Array(Math.floor((length * 3) / 4));
  for (let i = 0, count = 0, bits = 0; i < length; i++) {
    const digit = digits[text.charCodeAt(i)] ?? -1;
    if (digit < 0) return undefined;
    bits = (bits << 6) | digit;
    // Four digits of 6 bits make three bytes, so the second, third and fourth each complete one.
    if (i % 4 > 0) bytes[count++] = bits >> (6 - 2 * (i % 4));
  }
  return bytes;
}
